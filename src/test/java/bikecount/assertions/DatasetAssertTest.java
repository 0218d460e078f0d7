package bikecount.assertions;

import static bikecount.assertions.Frames.failure;
import static bikecount.assertions.Frames.frame;
import static bikecount.assertions.Frames.sql;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatasetAssertTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "100.0009d|100d",
        "0.000000009d|0d",
        "-0.0d|0d",
        "float(1.000001)|float(1)",
        "100.0009|100.0000",
        "double('NaN')|double('NaN')",
        "double('inf')|double('inf')",
        "X'01'|X'01'",
        "array(named_struct('a', map('k', 1.000001d)))|array(named_struct('a', map('k', 1d)))",
        "map(1.000001d, X'01', 2d, X'02')|map(2d, X'02', 1d, X'01')",
        "int(null)|int(null)"
      })
  void takesForEqual(String actual, String expected) {
    assertThatDataset(sql(actual + " AS v")).isEqualTo(sql(expected + " AS v"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "100.0011d|100d",
        "100.0011|100.0000",
        "10000001|10000000",
        "9007199254740993|9007199254740992",
        "double('NaN')|1d",
        "1d|double('NaN')",
        "1e308d|double('inf')",
        "double('-inf')|double('inf')",
        "double(null)|0d",
        "string(null)|'null'",
        "X'01'|X'02'",
        "array(1, 2)|array(2, 1)",
        "array(1)|array(1, 1)",
        "map('k', 1.1d)|map('k', 1d)",
        "map('a', 1, 'b', 2)|map('a', 2, 'b', 1)"
      })
  void tellsApart(String actual, String expected) {
    assertThat(
            failure(
                () -> assertThatDataset(sql(actual + " AS v")).isEqualTo(sql(expected + " AS v"))))
        .startsWith("1 of 1 rows differ (100%)");
  }

  @Test
  void scalesTheToleranceByTheExpectedValue() {
    assertThatDataset(sql("5d v")).withTolerance(0.5, 0).isEqualTo(sql("10d v"));
    assertThatDataset(sql("10d v")).withTolerance(0.5, 0).isNotEqualTo(sql("5d v"));
    assertThatDataset(sql("1.00000000000000000001 v"))
        .withoutTolerance()
        .isNotEqualTo(sql("1.00000000000000000002 v"));
    assertThatThrownBy(() -> assertThatDataset(sql("1")).withTolerance(-1, 0))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void pairsUnorderedRowsUnderTolerance() {
    assertThatDataset(frame("v, k", "(9.9999999d, 'a'), (10d, 'b')"))
        .isEqualTo(frame("v, k", "(10d, 'a'), (9.9999999d, 'b')"));
    // The first expected row fits both actual rows, and must leave the first of them to the second.
    assertThatDataset(frame("x, y", "(0d, 1d), (2d, 0d)"))
        .withTolerance(0, 1)
        .isEqualTo(frame("x, y", "(1d, 0d), (0d, 2d)"));
  }

  @Test
  void countsDuplicatesAndIgnoresOrderUnlessAsked() {
    assertThatDataset(frame("v", "1, 2, 2"))
        .isEqualTo(frame("v", "2, 1, 2"))
        .isNotEqualTo(frame("v", "1, 1, 2"));
    assertThat(
            failure(
                () ->
                    assertThatDataset(frame("v", "1, 2"))
                        .checkingRowOrder()
                        .isEqualTo(frame("v", "2, 1"))))
        .startsWith("1 of 2 rows differ");
    assertThat(failure(() -> assertThatDataset(frame("v", "1")).isNotEqualTo(frame("v", "1"))))
        .contains("they are equal");
  }

  @Test
  void comparesWithAListOfRows() {
    Dataset<Row> actual = sql("1 a, array(1.5d) a, map('k', DATE'2021-03-16'), struct(X'01')");

    assertThatDataset(actual)
        .isEqualTo(
            List.of(
                RowFactory.create(
                    1,
                    List.of(1.5),
                    Map.of("k", LocalDate.of(2021, 3, 16)),
                    RowFactory.create(new byte[] {1}))));
    assertThatDataset(actual)
        .isEqualTo(actual.collectAsList())
        .isEqualTo(actual)
        .isNotEqualTo(List.of(RowFactory.create(1)));
    assertThatDataset(sql("4 v"))
        .isNotEqualTo(List.of(RowFactory.create(4.0)))
        .isNotEqualTo(sql("4 w").collectAsList());
  }

  @Test
  void ignoresWhatItIsToldTo() {
    Dataset<Row> actual = sql("4 a, 'x' b");

    assertThatDataset(actual)
        .isNotEqualTo(sql("'x' b, 4 a"))
        .ignoringColumnOrder()
        .isEqualTo(sql("'x' b, 4 a"))
        .isNotEqualTo(sql("'y' b, 4 a"));
    assertThatDataset(actual)
        .isNotEqualTo(sql("4 c, 'x' d"))
        .ignoringColumnNames()
        .isEqualTo(sql("4 c, 'x' d"));
    assertThatDataset(actual)
        .isNotEqualTo(sql("4.0d a, 'x' b"))
        .ignoringColumnTypes()
        .isEqualTo(sql("4.0d a, 'x' b"))
        .isNotEqualTo(sql("4.5d a, 'x' b"));
    assertThatDataset(actual)
        .isEqualTo(sql("int('4') a, 'x' b"))
        .checkingNullability()
        .isNotEqualTo(sql("int('4') a, 'x' b"));
  }

  @Test
  void printsTheDiffThatTheDocsShow() throws IOException {
    Dataset<Row> actual =
        frame("loop_number, total", "('0674', 657), ('0676', 480), ('0677', 12), ('0678', 90)");
    Dataset<Row> expected =
        frame(
            "loop_number, total",
            "('0674', 657), ('0675', 301), ('0676', 480), ('0677', 21), ('0678', 90)");

    String message =
        failure(() -> assertThatDataset(actual).checkingRowOrder().isEqualTo(expected));

    assertThat(message)
        .isEqualTo(
            """
            2 of 5 rows differ (40.0%): 2 missing (-), 1 unexpected (+).
               loop_number  total
               "0674"       657
            -  "0675"       301
               "0676"       480
            -  "0677"       21
            +  "0677"       12
               "0678"       90\
            """);
    assertThat(Path.of("docs/assertions.md")).content(UTF_8).contains(message);
  }

  @Test
  void capsTheReportAndCarriesEveryDifferingRow() {
    Dataset<Row> actual = frame("v", "1, 2, 3, 4");

    RowsDifferError error =
        catchThrowableOfType(
            RowsDifferError.class,
            () ->
                assertThatDataset(actual)
                    .as("totals")
                    .reportingAtMost(1)
                    .reportingOnlyDifferences()
                    .isEqualTo(frame("v", "1, 5")));

    assertThat(error)
        .hasMessage(
"""
[totals] 3 of 4 rows differ (75.0%): 1 missing (-), 3 unexpected (+).
   v
+  2
... and 3 more missing or unexpected\
""");
    assertThatDataset(
            actual.sparkSession().createDataFrame(error.unexpectedRows(), actual.schema()))
        .column("v")
        .containsExactly(2, 3, 4);
    assertThat(error.missingRows()).containsExactly(RowFactory.create(5));
    assertThat(error.getActual().getValue()).isEqualTo("1\n2\n3\n4");
    assertThat(error.getExpected().getValue()).isEqualTo("1\n5");
  }

  @Test
  void refusesANullOrStreamingFrame() {
    Dataset<Row> stream = SparkSessionExtension.session().readStream().format("rate").load();

    assertThat(failure(() -> assertThatDataset(null).isEqualTo(sql("1"))))
        .isEqualTo("The actual frame is null.");
    assertThat(failure(() -> assertThatDataset(sql("1")).isEqualTo(null)))
        .isEqualTo("The expected frame is null.");
    assertThat(failure(() -> assertThatDataset(stream).isNotEqualTo(sql("1"))))
        .startsWith("The actual frame is streaming.");
  }

  @Test
  void assertsOnOneColumn() {
    Dataset<Row> actual = frame("`a.b`, c", "(1, 'x'), (null, 'y')");

    assertThatDataset(actual)
        .column("a.b")
        .containsExactly(1, null)
        .containsExactlyInAnyOrder(null, 1)
        .isEqualTo(frame("`a.b`", "null, 1"));
    assertThat(failure(() -> assertThatDataset(actual).column("c").containsExactly("y", "x")))
        .startsWith("1 of 2 rows differ");
    assertThat(failure(() -> assertThatDataset(actual).column("c").containsExactlyInAnyOrder("x")))
        .contains("+  \"y\"");
    assertThat(failure(() -> assertThatDataset(actual).column("c").isEqualTo(frame("c", "1"))))
        .contains("c: is string, expected int");
    assertThat(failure(() -> assertThatDataset(actual).column("d")))
        .isEqualTo("Expected one column named d in the actual frame, which has [a.b, c].");
  }

  @Test
  void assertsOnKeys() {
    Dataset<Row> actual = frame("a, b, v", "(1, 1d, 'x'), (1, 2d, 'y')");

    assertThatDataset(actual)
        .keys("a", "b")
        .areUnique()
        .areSameAs(frame("b, a", "(2d, 1), (1d, 1)"));
    assertThat(failure(() -> assertThatDataset(actual).keys("a").areUnique()))
        .isEqualTo("1 of 1 keys [a] are not unique:\n  [1] is there 2 times");
    assertThat(
            failure(
                () -> assertThatDataset(actual).keys("b").areSameAs(frame("b", "1d, 2.00000001d"))))
        .contains("-  2.00000001");
  }
}
