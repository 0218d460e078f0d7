package bikecount.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The bikes of a month or a year, as {@link Totals#byPeriod} gives them.
 *
 * @param month from 1, or {@link Totals#WHOLE_YEAR}
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
record PeriodTotal(
    int year,
    int month,
    long bikes,
    long estimated,
    int loops,
    boolean whole,
    boolean loopsChanged) {
  /** Each group's periods, oldest first. */
  static Map<String, List<PeriodTotal>> byGroup(Dataset<Row> periods) {
    return periods.collectAsList().stream()
        .sorted(
            Comparator.<Row, Integer>comparing(row -> row.getAs("year"))
                .thenComparing(row -> row.<Integer>getAs("month")))
        .collect(
            groupingBy(
                row -> row.<String>getAs("group"), mapping(PeriodTotal::of, Collectors.toList())));
  }

  private static PeriodTotal of(Row row) {
    return new PeriodTotal(
        row.getAs("year"),
        row.getAs("month"),
        row.getAs("bikes"),
        row.getAs("estimated"),
        row.getAs("loops"),
        row.getAs("whole"),
        row.getAs("loops_changed"));
  }
}
