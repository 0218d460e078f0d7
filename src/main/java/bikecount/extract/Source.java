package bikecount.extract;

import static java.util.Objects.requireNonNull;

import bikecount.extract.files.Download;
import bikecount.extract.files.FileFinder;
import bikecount.extract.files.SourceFile;
import bikecount.io.Text;
import bikecount.model.Dialect;
import bikecount.model.Export;
import bikecount.model.Refusal;
import bikecount.model.Unreadable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/** The files of one run. */
public final class Source {
  private final SparkSession spark;
  private final Configuration hadoop;
  private final Dialect dialect;
  private final FileFinder finder;
  private final List<SourceFile> files = new ArrayList<>();

  private Source(SparkSession spark, Dialect dialect) {
    this.spark = spark;
    this.dialect = dialect;
    hadoop = spark.sparkContext().hadoopConfiguration();
    finder = new FileFinder(hadoop);
  }

  /** Finds or downloads each file, and refuses one that has no header or no row. */
  public static Source open(
      SparkSession spark, List<String> sources, Dialect dialect, Consumer<String> progress) {
    Source source = new Source(spark, dialect);
    new LinkedHashSet<>(sources).forEach(typed -> source.add(typed, progress));
    source.files.addAll(source.finder.found().values());
    for (SourceFile file : source.files) {
      new ExportReader(file.name(), () -> file.open(source.hadoop), dialect).close();
    }
    progress.accept("Reading the source");
    return source;
  }

  /** Every data row, in the columns of {@link Export#SCHEMA}. Each file is one task. */
  public Dataset<Row> rows() {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    return spark.createDataFrame(
        context
            .parallelize(files, files.size())
            .flatMap(reader(new SerializableConfiguration(hadoop), dialect)),
        Export.SCHEMA);
  }

  public List<String> names() {
    return files.stream().map(SourceFile::name).toList();
  }

  /** Where the files are, downloads aside. */
  public Set<Path> paths() {
    return finder.found().keySet();
  }

  public List<String> warnings() {
    String warning =
        "Skipped what is not a CSV export by its name: %s. To load one, name it with --source.";
    List<String> skipped = finder.skipped();
    return skipped.isEmpty() ? List.of() : List.of(warning.formatted(Text.some(skipped, 10)));
  }

  private static FlatMapFunction<SourceFile, Row> reader(
      SerializableConfiguration hadoop, Dialect dialect) {
    return file -> {
      ExportReader reader = new ExportReader(file.name(), () -> file.open(hadoop.value()), dialect);
      TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> reader.close());
      return reader;
    };
  }

  private void add(String typed, Consumer<String> progress) {
    String name = Text.withoutSecrets(Download.isUrl(typed) ? typed.replace(" ", "%20") : typed);
    try {
      if (Download.isUrl(typed)) {
        File download =
            File.createTempFile("bike-count-", ".download", FileUtils.getTempDirectory());
        // Any later task of the session may fetch an added file, so it stays until the JVM ends.
        download.deleteOnExit();
        Download.fetch(typed, download.toPath(), progress);
        spark.sparkContext().addFile(download.toPath().toUri().toString());
        files.add(new SourceFile.Shipped(name, download.getName()));
      } else {
        finder.add(typed);
      }
    } catch (Unreadable e) {
      throw Refusal.ofSource(name, requireNonNull(e.getMessage())).because(e);
    } catch (IOException | IllegalArgumentException e) {
      throw Refusal.ofSource(name, e.getMessage() + ".\nCheck the path, and that you may read it.")
          .because(e);
    }
  }
}
