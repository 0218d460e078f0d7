package bikecount.report;

import static bikecount.analysis.MadeUpCounts.table;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import bikecount.analysis.Analysis;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class HourProfilesTest {
  @Test
  void profilesTheHoursOfWorkingDaysAndWeekendsWithoutDeadSpells() {
    Dataset<Row> hours =
        table(1, 14, "0")
            .withColumn("hour", expr("explode(sequence(0, 23))"))
            .withColumn(
                "total",
                expr(
                    "CASE WHEN d > 10 THEN 0 WHEN d % 7 < 5 AND hour = 8 THEN 30 WHEN d % 7 >= 5"
                        + " AND hour = 15 THEN 12 ELSE 1 END"));

    Map<String, HourProfile> profiles =
        HourProfiles.of(hours, new Analysis(hours, null).result(Overview::of)).get("0");

    assertThat(profiles)
        .containsOnlyKeys(
            "2023 working",
            "2023 weekend",
            "recent working",
            "recent weekend",
            "all working",
            "all weekend");
    assertThat(Stream.of("2023 working", "all weekend").map(profiles::get))
        .extracting(
            HourProfile::peak, profile -> profile.bikes().get(profile.peak()), HourProfile::days)
        .containsExactly(tuple(8, 30.0, 9L), tuple(15, 12.0, 2L));
  }
}
