package bikecount.query.views;

import static org.apache.spark.sql.functions.col;

import bikecount.extract.csv.CsvTable;
import bikecount.io.Json;
import bikecount.io.Storage;
import bikecount.io.Tasks;
import bikecount.model.Unreadable;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/**
 * A CSV file as a frame. One task reads all of it to find its types, and another gives its rows.
 */
record CsvView(String name, Path path, SerializableConfiguration hadoop) implements Serializable {
  Dataset<Row> read(SparkSession spark, Consumer<String> warnings) {
    // As text, since a cluster's serializer may be Kryo, which takes no record.
    CsvTypes types =
        Json.read(
            Tasks.one(spark).map(task -> Json.write(types())).collect().get(0), CsvTypes.class);
    types.warnings().forEach(warnings);
    StructType text = new StructType();
    List<Column> typed = new ArrayList<>();
    for (int i = 0; i < types.names().size(); i++) {
      text = text.add("_" + i, DataTypes.StringType);
      typed.add(col("_" + i).cast(types.types().get(i)).as(types.names().get(i)));
    }
    return spark
        .createDataFrame(Tasks.one(spark).flatMap(task -> rows(types)), text)
        .select(typed.toArray(Column[]::new));
  }

  private CsvTypes types() {
    try {
      return CsvTypes.of(open(), name);
    } catch (IOException e) {
      throw Unreadable.refusal(name, e);
    }
  }

  private Iterator<Row> rows(CsvTypes types) {
    CsvTable table = open();
    return Stream.generate(() -> next(table))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .filter(row -> !types.sumLines().contains(row.number()))
        .map(row -> RowFactory.create(types.plain(row)))
        .iterator();
  }

  /** The table is closed when the task ends, which may be before its last row. */
  private CsvTable open() {
    try {
      CsvTable table = CsvTable.open(Storage.fileSystem(path, hadoop.value()).open(path));
      TaskContext.get()
          .addTaskCompletionListener((TaskCompletionListener) task -> IOUtils.closeQuietly(table));
      return table;
    } catch (IOException e) {
      throw Unreadable.refusal(name, e);
    }
  }

  private Optional<CsvTable.Entry> next(CsvTable table) {
    try {
      return Optional.ofNullable(table.next());
    } catch (IOException e) {
      throw Unreadable.refusal(name, e);
    }
  }
}
