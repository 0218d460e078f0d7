package bikecount.screen;

import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.assertions.SparkSessionExtension;
import bikecount.model.Export;
import bikecount.model.Limits;
import bikecount.model.OnDuplicate;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesTest {
  @ParameterizedTest
  @CsvSource({
    "0001, 2021-03-16, 0, , , ",
    "0001, 2021-03-16, 100, , , ",
    "0001, 2021-03-16, 5, Forte, cut, MALFORMED_ROW",
    "Total, 2021-03-16, 5, , cut, MALFORMED_ROW",
    "Total, never, 5, Forte, , SUBTOTAL",
    ", never, 5, Forte, , FLAGGED",
    ", never, 5, , , MISSING_VALUE",
    "0001, , 5, , , MISSING_VALUE",
    "0001, 2021-03-16, , , , MISSING_VALUE",
    "0001, 1969-12-31, x, , , INVALID_DATE",
    "0001, 2100-01-01, 5, , , INVALID_DATE",
    "0001, 2021-03-16, 2147483648, , , INVALID_TOTAL",
    "0001, 2021-03-16, -1, , , NEGATIVE_TOTAL",
    "0001, 2021-03-16, 101, , , IMPLAUSIBLE_TOTAL"
  })
  void givesARowTheFirstVerdictThatFits(
      String loop, String date, String total, String anomaly, String fault, Rule rule) {
    Row row =
        RowFactory.create(
            loop, null, total, date, null, anomaly, 0, 2L, fault, null, null, null, null, null,
            false);

    assertThatDataset(judge(OnDuplicate.HIGHEST, row))
        .column(Verdicts.VERDICT)
        .containsExactly(rule == null ? Verdicts.ACCEPTED : rule.code());
  }

  @Test
  void takesAWordForASumAtEitherEndOfALoopNumberForASubtotal() {
    List<String> sums =
        List.of(
            "Total",
            "TOTAL",
            "Total général",
            "Grand Total",
            "Sous-total",
            "Subtotal",
            "Totaux",
            "101 Total",
            "Total 101",
            "Somme de 101",
            "101 Résultat",
            "Sum",
            "sum_101",
            "All",
            "(all)",
            "Total:",
            "Toutes les boucles",
            "GrandTotal");
    List<String> loops =
        List.of(
            "0101",
            "A7",
            "Allée Baco",
            "Sommerard",
            "Rue de la Somme",
            "Summit",
            "Small",
            "Saint Léger les Vignes");
    List<Row> rows =
        Stream.concat(sums.stream(), loops.stream()).map(loop -> row(loop, "2021-03-16")).toList();

    assertThatDataset(
            judge(OnDuplicate.HIGHEST, rows.toArray(Row[]::new))
                .filter(col(Verdicts.VERDICT).equalTo(Rule.SUBTOTAL.code())))
        .column(Export.LOOP)
        .containsExactlyInAnyOrder(sums.toArray());
  }

  @Test
  void acceptsTomorrowAndNoLaterDate() {
    LocalDate today = LocalDate.now(Export.NANTES);

    assertThatDataset(
            judge(
                    OnDuplicate.HIGHEST,
                    row("1", today.plusDays(1).toString()),
                    row("2", today.plusDays(2).toString()))
                .orderBy(Export.LOOP))
        .column(Verdicts.VERDICT)
        .containsExactly(Verdicts.ACCEPTED, Rule.INVALID_DATE.code());
  }

  private static Row row(String loop, String date) {
    return RowFactory.create(
        loop, null, "5", date, null, null, 0, 2L, null, null, null, null, null, null, false);
  }

  @Test
  void keepsTheHighestTotalThenTheFirstLabelThenTheFirstHoliday() {
    assertThat(kept(rival(2, 9, null, null), rival(3, 10, null, null))).containsExactly(3L);
    assertThat(kept(rival(2, 9, null, "a"), rival(3, 9, "b", "a"), rival(4, 9, "a", null)))
        .containsExactly(4L);
    assertThat(kept(rival(2, 9, "a", null), rival(3, 9, "a", "b"), rival(4, 9, "a", "a")))
        .containsExactly(4L);
  }

  @Test
  void keepsTheFirstLineOfEqualRivals() {
    assertThat(kept(rival(10, 9, "a", "a"), rival(9, 9, "a", "a"))).containsExactly(9L);
  }

  @Test
  void letsNoRejectedRowDisplaceItsRival() {
    assertThat(kept(rival(2, 101, null, null), rival(3, 1, null, null))).containsExactly(3L);
  }

  @Test
  void rejectsAllRivalsWhenAsked() {
    Dataset<Row> judged =
        judge(OnDuplicate.REJECT, rival(2, 1, null, null), rival(3, 2, null, null));

    assertThatDataset(Verdicts.rejected(judged, limits(OnDuplicate.REJECT)))
        .column("reason")
        .containsExactly("duplicate_key", "duplicate_key");
  }

  private static Row rival(long line, int total, String label, String holiday) {
    return RowFactory.create(
        "0001",
        label,
        "" + total,
        "2021-03-16",
        holiday,
        null,
        0,
        line,
        null,
        null,
        null,
        null,
        null,
        null,
        false);
  }

  /** The lines of the rows that are not rejected. */
  private static List<Long> kept(Row... rows) {
    List<Long> rejected =
        Verdicts.rejected(judge(OnDuplicate.HIGHEST, rows), limits(OnDuplicate.HIGHEST))
            .select("line")
            .as(Encoders.LONG())
            .collectAsList();
    return Stream.of(rows)
        .map(row -> row.getLong(Export.SCHEMA.fieldIndex(Export.LINE)))
        .filter(line -> !rejected.contains(line))
        .toList();
  }

  private static Dataset<Row> judge(OnDuplicate onDuplicate, Row... rows) {
    return Verdicts.judge(
        SparkSessionExtension.session().createDataFrame(List.of(rows), Export.SCHEMA),
        limits(onDuplicate),
        1);
  }

  private static Limits limits(OnDuplicate onDuplicate) {
    return new Limits(onDuplicate, 100, 100, null, 0);
  }
}
