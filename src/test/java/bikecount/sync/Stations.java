package bikecount.sync;

import bikecount.Job;
import bikecount.assertions.SparkSessionExtension;
import bikecount.model.Shape;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** A made-up table that shares no column with the bike counts. */
final class Stations {
  static final Shape SHAPE =
      new Shape(
          "dock",
          "table of docks",
          StructType.fromDDL("night date, station int, dock string, free int"),
          List.of("night", "station", "dock"),
          "night",
          "station",
          "free",
          1);

  private Stations() {}

  /** Each row is "night station dock free", with the night as a day of January 2024. */
  static Dataset<Row> rows(Object... rows) {
    return SparkSessionExtension.session()
        .createDataFrame(
            Job.words(rows).stream()
                .map(row -> row.split(" ", -1))
                .map(
                    cells ->
                        RowFactory.create(
                            java.sql.Date.valueOf("2024-01-0" + cells[0]),
                            Integer.valueOf(cells[1]),
                            cells[2],
                            cells[3].equals("null") ? null : Integer.valueOf(cells[3])))
                .toList(),
            SHAPE.schema());
  }
}
