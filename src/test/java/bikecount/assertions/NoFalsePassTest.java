package bikecount.assertions;

import static bikecount.assertions.Frames.failure;
import static bikecount.assertions.Frames.frame;
import static bikecount.assertions.Frames.sql;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static bikecount.assertions.SparkAssertions.assertThatSchema;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.xxhash64;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoFalsePassTest {
  @Test
  void comparesByContentInEachInheritedMethod() {
    StructType schema = StructType.fromDDL("a int");

    assertThatDataset(sql("1 v")).isIn(sql("2 v"), sql("1 v")).isNotIn(List.of(sql("2 v")));
    assertThat(failure(() -> assertThatDataset(sql("1 v")).isNotIn(sql("1 v"))))
        .contains("equals one");
    assertThat(failure(() -> assertThatDataset(sql("1 v")).isIn(List.of(sql("2 v")))))
        .contains("equals none");
    assertThat(
            failure(() -> assertThatSchema(schema).isNotIn(StructType.fromDDL("a int not null"))))
        .contains("equals one");
    assertThatThrownBy(() -> assertThatDataset(sql("1")).doesNotHaveSameHashCodeAs(sql("1")))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void usesAComparatorOrRefusesIt() {
    Comparator<Dataset<?>> byCount = Comparator.comparingLong(Dataset::count);

    assertThatDataset(sql("1 v"))
        .usingComparator(byCount)
        .isEqualTo(sql("2 v"))
        .usingDefaultComparator()
        .isNotEqualTo(sql("2 v"));
    assertThatDataset(sql("1 v")).usingEquals(Object::equals).isNotEqualTo(sql("1 v"));
    failure(() -> assertThatDataset(sql("1 v")).usingEquals(Object::equals).isEqualTo(sql("1 v")));
    assertThatThrownBy(() -> assertThatDataset(sql("1 v")).usingComparator(byCount).column("v"))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(0d), (-0.0d)",
        "(array(0f)), (array(-0.0f))",
        "(double('NaN')), (double('NaN'))"
      })
  void takesKeysForEqualWhereGroupByDoes(String keys) {
    assertThat(failure(() -> assertThatDataset(frame("k", keys)).keys("k").areUnique()))
        .contains("2 times");
  }

  @ParameterizedTest
  @ValueSource(strings = {"DATE'%s'", "TIMESTAMP'%s 00:00:00'", "array(struct(DATE'%s'))"})
  void tellsTheLostDaysOf1582Apart(String value) {
    assertThat(
            failure(
                () ->
                    assertThatDataset(sql(value.formatted("1582-10-10") + " v"))
                        .isEqualTo(sql(value.formatted("1582-10-15") + " v"))))
        .contains("1582-10-10");
  }

  @Test
  void takesItsOwnCollectedRowsOfAnyCentury() {
    Dataset<Row> old = sql("DATE'1500-01-01' d, TIMESTAMP'1500-01-01 10:00:00' t");

    assertThatDataset(old).isEqualTo(old.collectAsList());
  }

  @Test
  void pairsManyRowsWhoseNumbersHaveOneSumAndSaysWhenOnlyTheirOrderDiffers() {
    Dataset<Row> ledger =
        sql("decimal(id) debit, -decimal(id) credit, 1e12d capital FROM range(20000)");
    Dataset<Row> shuffled = ledger.orderBy(xxhash64(col("debit")));

    assertThatDataset(shuffled).isEqualTo(ledger);
    assertThat(failure(() -> assertThatDataset(shuffled).checkingRowOrder().isEqualTo(ledger)))
        .contains("Only the order differs.");
  }

  @Test
  void leavesIgnoredColumnsOutOfBothSides() {
    assertThatDataset(sql("1 a, 2 b, 3 c"))
        .ignoringColumns("b", "d")
        .isEqualTo(sql("1 a, 3 c, 9 d"))
        .isNotEqualTo(sql("1 a, 4 c, 9 d"));
    assertThatDataset(sql("1 a, 2 b"))
        .ignoringColumns("a")
        .isEqualTo(List.of(RowFactory.create(2)))
        .isEqualTo(List.of(RowFactory.create(7, 2)));
    assertThat(
            failure(
                () -> assertThatDataset(sql("1 a")).ignoringColumns("x").isNotEqualTo(sql("2 a"))))
        .contains("Cannot ignore [x]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"TIMESTAMP'%s'", "TIMESTAMP_NTZ'%s'", "map('k', array(TIMESTAMP'%s'))"})
  void takesCloseTimestampsForEqual(String value) {
    assertThatDataset(sql(value.formatted("2024-01-01 10:00:00") + " v"))
        .withTimeTolerance(Duration.ofSeconds(1))
        .isEqualTo(sql(value.formatted("2024-01-01 10:00:01") + " v"))
        .isNotEqualTo(sql(value.formatted("2024-01-01 10:00:01.000001") + " v"));
  }

  @Test
  void comparesTwoColumnsRowByRow() {
    Dataset<Row> rows =
        frame("x, y, z, t", "(1, 1, 2, 'a'), (2, 2, 1, 'b'), (null, null, null, 'c')");

    assertThatDataset(rows).column("x").isEqualToColumn("y");
    assertThat(failure(() -> assertThatDataset(rows).column("x").isEqualToColumn("z")))
        .startsWith("2 of 3 rows differ");
    assertThat(failure(() -> assertThatDataset(rows).column("x").isEqualToColumn("t")))
        .contains("is int, expected string");
  }
}
