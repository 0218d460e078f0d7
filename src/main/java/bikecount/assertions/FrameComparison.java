package bikecount.assertions;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.assertj.core.api.AssertionInfo;
import org.jspecify.annotations.Nullable;

/** Compares a frame with what a test expects: the schema, then the rows. */
record FrameComparison(Dataset<Row> actual, Options options, AssertionInfo info) {
  /** The columns of these exact names, each of which the frame must have once. */
  static Dataset<Row> select(
      @Nullable Dataset<?> frame, List<String> names, String side, AssertionInfo info) {
    Dataset<Row> rows = Failures.requireBatch(frame, side, info);
    List<String> all = List.of(rows.columns());
    for (String name : names) {
      if (Collections.frequency(all, name) != 1) {
        throw new AssertionError(
            Failures.message(
                info,
                "Expected one column named %s in the %s frame, which has %s."
                    .formatted(name, side, all)));
      }
    }
    // By place, since Spark would take a dot in a name for a path, and ignores case.
    Dataset<Row> numbered =
        rows.toDF(IntStream.range(0, all.size()).mapToObj(i -> "c" + i).toArray(String[]::new));
    return numbered.select(
        names.stream().map(name -> col("c" + all.indexOf(name)).as(name)).toArray(Column[]::new));
  }

  void requireEqualTo(@Nullable Object expected, boolean inOrder) {
    if (expected == null || expected instanceof Dataset<?>) {
      Dataset<Row> frame = Failures.requireBatch((Dataset<?>) expected, "expected", info);
      SchemaDiff.requireEqual(actual.schema(), frame.schema(), options, info);
      requireRows(frame.collectAsList(), inOrder);
    } else if (expected instanceof List<?> list && list.stream().allMatch(Row.class::isInstance)) {
      List<Row> rows = list.stream().map(Row.class::cast).toList();
      rows.stream()
          .map(Row::schema)
          .filter(Objects::nonNull)
          .distinct()
          .forEach(schema -> SchemaDiff.requireEqual(actual.schema(), schema, options, info));
      requireRows(rows, inOrder);
    } else {
      throw new IllegalArgumentException(
          "Expected a Dataset or a List<Row> to compare with, not " + expected);
    }
  }

  private void requireRows(List<Row> expectedRows, boolean inOrder) {
    List<Line> own =
        actual.collectAsList().stream().map(row -> new Line(row, Cells.of(row))).toList();
    Map<StructType, int[]> partners = new HashMap<>();
    List<Line> other = new ArrayList<>();
    for (Row row : expectedRows) {
      List<@Nullable Object> cells = Cells.of(row);
      if (row.schema() != null) {
        int[] places =
            partners.computeIfAbsent(
                row.schema(), schema -> SchemaDiff.partners(actual.schema(), schema, options));
        cells = IntStream.of(places).mapToObj(cells::get).toList();
      }
      other.add(new Line(row, cells));
    }
    RowDiff diff =
        inOrder ? RowDiff.inOrder(own, other, options) : RowDiff.inAnyOrder(own, other, options);
    if (diff.exists()) {
      throw diff.error(List.of(actual.columns()), options, info);
    }
  }

  /** A row, and its cells in the order of the actual frame's columns. */
  record Line(Row row, List<@Nullable Object> cells) {}
}
