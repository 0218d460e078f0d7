package bikecount.screen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.col;

import bikecount.model.Export;
import bikecount.model.Storage;
import bikecount.model.Text;
import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** Writes rejected rows as one CSV file that a spreadsheet opens safely. */
final class RejectsFile implements Serializable {
  private final SerializableConfiguration hadoop;
  private final Path draftFolder;

  RejectsFile(SparkSession spark, Path draftFolder) {
    this.hadoop = new SerializableConfiguration(spark.sparkContext().hadoopConfiguration());
    this.draftFolder = draftFolder;
  }

  /** One task writes the draft, so that the rows never come to the driver. */
  void write(Dataset<Row> rejected, Column detail, Path file) throws IOException {
    String draft =
        rejected
            .select(
                col(Export.FILE), col(Export.LINE), col(Verdict.COLUMN), detail, col(Export.RAW))
            .repartition(1)
            .sortWithinPartitions(Export.FILE, Export.LINE)
            .javaRDD()
            .mapPartitions(rows -> List.of(draft(rows)).iterator())
            .collect()
            .get(0);
    publish(draft, file);
  }

  void writeEmpty(Path file) throws IOException {
    publish(draft(Collections.emptyIterator()), file);
  }

  private String draft(Iterator<Row> rows) throws IOException {
    String name = "rejects-" + UUID.randomUUID();
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.getFormat().setDelimiter(';');
    settings.getFormat().setLineSeparator("\n");
    settings.setQuoteEscapingEnabled(true);
    settings.setNormalizeLineEndingsWithinQuotes(false);
    settings.setQuotationTriggers('\r', ',', '\t');
    settings.trimValues(false);
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(files().create(new Path(draftFolder, name)), UTF_8))) {
      out.write("\uFEFFfile;line;reason;detail;raw\n");
      CsvWriter csv = new CsvWriter(out, settings);
      rows.forEachRemaining(
          row ->
              csv.writeRow(
                  IntStream.range(0, row.size())
                      .mapToObj(i -> Text.forSpreadsheet(row.get(i).toString()))
                      .toList()));
      csv.flush();
    }
    return name;
  }

  private void publish(String draft, Path file) throws IOException {
    Storage.move(files(), new Path(draftFolder, draft), file);
  }

  private FileSystem files() throws IOException {
    return Storage.fileSystem(draftFolder, hadoop.value());
  }
}
