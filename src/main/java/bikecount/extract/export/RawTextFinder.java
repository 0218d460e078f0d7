package bikecount.extract.export;

import static org.apache.spark.sql.functions.col;

import bikecount.model.Export;
import bikecount.model.Unreadable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** Finds rows again in their files, in one pass: they must come in the order of file and line. */
final class RawTextFinder implements AutoCloseable {
  private final IntFunction<ExportFile> files;
  private int index = -1;
  private @Nullable DataRows rows;

  RawTextFinder(IntFunction<ExportFile> files) {
    this.files = files;
  }

  static Dataset<Row> addTo(Dataset<Row> rows, FileOpener files, int tasks) {
    MapPartitionsFunction<Row, Row> adder =
        some -> {
          RawTextFinder finder = new RawTextFinder(files::get);
          TaskContext.get()
              .addTaskCompletionListener((TaskCompletionListener) task -> finder.close());
          return IteratorUtils.transformedIterator(some, finder::withRawText);
        };
    StructType schema =
        rows.schema()
            .add(Export.FILE_NAME, DataTypes.StringType)
            .add(Export.RAW, DataTypes.StringType);
    return rows.repartition(tasks, col(Export.FILE))
        .sortWithinPartitions(Export.FILE, Export.LINE)
        .mapPartitions(adder, Encoders.row(schema));
  }

  /** The row, then its file's name and its text. */
  private Row withRawText(Row row) {
    int wanted = row.<Integer>getAs(Export.FILE);
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < row.size(); i++) {
      values.add(row.get(i));
    }
    values.add(files.apply(wanted).name());
    values.add(text(wanted, row.<Long>getAs(Export.LINE)));
    return RowFactory.create(values.toArray());
  }

  String text(int wanted, long line) {
    ExportFile file = files.apply(wanted);
    try {
      if (rows == null || wanted != index) {
        close();
        rows = file.open(warning -> {});
        index = wanted;
      }
      DataRows.Entry entry = rows.next(number -> number >= line);
      if (entry == null || entry.cells().line() != line) {
        throw Unreadable.changed();
      }
      return entry.cells().raw();
    } catch (IOException e) {
      throw Unreadable.refusal(file.name(), e);
    }
  }

  @Override
  public void close() {
    try {
      if (rows != null) {
        rows.close();
      }
    } catch (IOException e) {
      throw Unreadable.refusal(files.apply(index).name(), e);
    }
  }
}
