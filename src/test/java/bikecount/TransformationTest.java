package bikecount;

import static bikecount.BikeCountJob.transformation;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static bikecount.assertions.SparkAssertions.assertThatSchema;
import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.assertions.SparkSessionExtension;
import bikecount.model.Export;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SparkSessionExtension.class)
class TransformationTest {
  private final SparkSession spark;

  TransformationTest(SparkSession spark) {
    this.spark = spark;
  }

  @Test
  void givesTheFiveColumnsInOrder() {
    assertThatSchema(transformation(export()).schema())
        .isEqualTo(
            StructType.fromDDL(
                "loop_number string, label string, total int, date date, holiday_name string"));
  }

  @Test
  void renamesAndCasts() {
    assertThatDataset(transformation(export(row("0674", null))))
        .isEqualTo(
            List.of(
                RowFactory.create(
                    "0674", "Pont", 657, LocalDate.of(2021, 3, 16), "Hors Vacances")));
  }

  @Test
  void keepsNullEmptyAndBlankAnomaliesOfAFrame() {
    Dataset<Row> export =
        export(
            row("1", null),
            row("2", ""),
            row("3", " \t\u00a0"),
            row("4", "Faible"),
            row("5", "Forte"));

    assertThatDataset(transformation(export)).column("loop_number").containsExactly("1", "2", "3");
  }

  @Test
  void keepsNullEmptyAndBlankAnomaliesOfAFile(@TempDir Path folder) throws IOException {
    Path file =
        Fixtures.export(
            folder,
            "1;P;1;;2;;2021-03-16;",
            "2;P;1;\"\";2;;2021-03-16;",
            "3;P;1;  ;2;;2021-03-16;",
            "4;P;1;Faible;2;;2021-03-16;",
            "5;P;1;Forte;2;;2021-03-16;");
    Dataset<Row> export =
        spark.read().option("delimiter", ";").option("header", true).csv(file.toString());

    assertThatDataset(transformation(export)).column("loop_number").containsExactly("1", "2", "3");
  }

  @Test
  void readsNothingUntilAsked(@TempDir Path folder) throws IOException {
    Path file = Fixtures.export(folder, Fixtures.row("1", "2021-03-16", 1));
    Dataset<Row> export =
        spark.read().option("delimiter", ";").option("header", true).csv(file.toString());
    Files.delete(file);

    assertThat(transformation(export).columns()).hasSize(5);
  }

  @Test
  void givesARowForEachHourThatHasACount() {
    Map<String, String> counts = Map.of("00", "5", "01", "-2", "02", " ", "07", "0", "23", "9");
    Dataset<Row> export =
        export(row("0674", null), row("0675", "Faible"))
            .withColumns(
                Export.HOUR_NAMES.stream()
                    .collect(toMap(hour -> hour, hour -> lit(counts.get(hour)).cast("string"))));

    Dataset<Row> hours = BikeCountJob.hourlyTransformation(export);

    assertThatSchema(hours.schema())
        .isEqualTo(
            StructType.fromDDL(
                "loop_number string, label string, total int, date date, hour int, holiday_name"
                    + " string"));
    assertThatDataset(hours.select("loop_number", "hour", "total"))
        .isEqualTo(
            List.of(
                RowFactory.create("0674", 0, 5),
                RowFactory.create("0674", 7, 0),
                RowFactory.create("0674", 23, 9)));
  }

  private static Row row(String loop, String anomaly) {
    return RowFactory.create("2", "Hors Vacances", loop, "Pont", "657", anomaly, "2021-03-16");
  }

  private Dataset<Row> export(Row... rows) {
    return spark.createDataFrame(
        List.of(rows),
        StructType.fromDDL(
            "`Jour de la semaine` string, Vacances string, `Numéro de boucle` string, `Libellé`"
                + " string, Total string, `Probabilité de présence d'anomalies` string, `Date"
                + " formatée` string"));
  }
}
