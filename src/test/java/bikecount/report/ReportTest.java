package bikecount.report;

import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.analysis.MadeUpCounts;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"delta,0", "parquet,null"})
  void holdsTheKnownFigures(String format, String version) throws IOException {
    Path table = folder.resolve("_[table]");
    Job.load(
            Fixtures.export(
                folder,
                row("1", "2024-01-01", 10, "Old name", "Vacances de Noël"),
                row("2", "2024-01-01", 31, "", "Vacances de Noël"),
                row("1", "2024-01-03", 40, "Pont", ""),
                row("1", "2024-01-08", 100, "", "Hors Vacances"),
                row("3", "2024-01-08", -2),
                row("4", "2024-01-08", -2, "\"two\nlines\"", ""),
                row("", "2024-01-08", 1)),
            table,
            "--format",
            format)
        .exited(0);

    assertThat(Job.run("report", "--target", table).exited(0).out())
        .contains("There is no index, since the table has fewer than 5 streets.");

    JsonNode figures = figures(Files.readString(folder.resolve("_[table].report.html")));
    assertThat(figures.toString())
        .contains(
            "\"table\":\"_[table]\",\"version\":" + version,
            "\"id\":\"0001\",\"name\":\"Pont\"",
            "\"bikesADay\":50",
            "\"months\":[[\"2024-01\",150,0,false,false,true]]",
            "\"bikes\":[10,null,40,null,null,null,null,100]",
            "\"id\":\"0002\",\"name\":\"0002\"",
            "\"rejects\":{\"missing_value\":1,\"negative_total\":2}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"delta", "parquet"})
  void countsTheRowsLeftOutByTheTablesLoadAndNotByOneThatWasRefused(String format)
      throws IOException {
    Path table = folder.resolve("table");
    Path first = Fixtures.export(folder, row("1", "2024-01-01", 10), row("2", "2024-01-01", -2));
    Job.load(first, table, "--format", format).exited(0);
    Path refused =
        Fixtures.export(
            folder, row("1", "2024-01-01", 10), row("2", "never", 1), row("3", "never", 1));
    Job.load(refused, table, "--max-errors", 0).exited(3);

    Job.run("report", "--target", table).exited(0);

    assertThat(figures(Files.readString(folder.resolve("table.report.html"))).get("rejects"))
        .hasToString("{\"negative_total\":1}");
  }

  @Test
  void takesOnlyABaseYearThatCanBeCompared() throws IOException {
    Path table = folder.resolve("table");
    MadeUpCounts.table(5, 455, "if(d < 364, 100, 120)")
        .filter("d < 89 OR d >= 364")
        .drop("l", "d")
        .coalesce(1)
        .write()
        .partitionBy("date")
        .parquet(table.toString());

    assertThat(
            Job.run("report", "--json", "--base-year", 2024, "--target", table).json().get("index"))
        .hasToString(
            """
            [{"year":2023,"months":3,"index":83.3,"low":83.3,"high":83.3},{"year":2024,"months":3,"index":100.0,"low":100.0,"high":100.0}]\
            """);
    assertThat(Job.run("report", "--base-year", 2022, "--target", table).refusal(2))
        .contains("2022 cannot be the base year. These can: 2023, 2024.");
  }

  @Test
  void refusesAnOutputInTheTableOrOneThatCannotBeWritten() throws IOException {
    Path table = folder.resolve("table");
    Job.load(Fixtures.export(folder, row("1", "2024-01-01", 1)), table, "--format", "parquet")
        .exited(0);

    assertThat(
            Job.run("report", "--target", table, "--output", table.resolve("page.html")).refusal(4))
        .contains("inside it");
    assertThat(Job.run("report", "--target", table, "--output", folder).refusal(4))
        .contains("--output");
    assertThat(Job.run("report", "--target", table, "--hours", table).refusal(4))
        .contains("it is no table by hour");
    String places = "Numéro;Géolocalisation\n1;47.2,-1.5\n";
    Path file = Files.writeString(folder.resolve("p.csv"), places);
    assertThat(
            Job.run("report", "--target", table, "--locations", folder + "/p.*", "--output", file)
                .refusal(4))
        .contains("the file of the locations");
    assertThat(file).hasContent(places);
  }

  @Test
  void takesTheHoursFromBesideTheTableAndDoesWithoutOnesThatItCannotUse() throws IOException {
    Path table = folder.resolve("table");
    Path hours = Files.createDirectory(folder.resolve("table.hours"));
    Path page = folder.resolve("table.report.html");
    Path source = Fixtures.hourlyExport(folder, Fixtures.hours(row("1", "2024-01-02", 7), 7));
    Job.load(source, table, "--format", "parquet").exited(0);

    assertThat(Job.run("report", "--target", table).exited(0).err())
        .contains("The page has no hours");
    Job.load(source, hours, "--format", "parquet", "--grain", "hour").exited(0);
    assertThat(Job.run("report", "--target", table).exited(0).err()).isEmpty();
    assertThat(figures(Files.readString(page)).at("/hours/0001/all working/bikes/0").asInt())
        .isEqualTo(7);
  }

  @Test
  void warnsOfHoursThatShareNoLoopWithTheTable() throws IOException {
    Path table = folder.resolve("table");
    Job.load(Fixtures.export(folder, row("1", "2024-01-02", 7)), table, "--format", "parquet")
        .exited(0);
    Path others = Fixtures.hourlyExport(folder, Fixtures.hours(row("2", "2024-01-02", 7), 7));
    Job.load(others, folder.resolve("hours"), "--format", "parquet", "--grain", "hour").exited(0);

    assertThat(
            Job.run("report", "--target", table, "--hours", folder.resolve("hours"))
                .exited(0)
                .err())
        .contains("The page has no hours", "shares no loop");
  }

  @Test
  void keepsThePlacesForTheNextReportAndForQueries() throws IOException {
    Path table = folder.resolve("table");
    Job.load(Fixtures.export(folder, row("1", "2024-01-01", 1)), table, "--format", "parquet")
        .exited(0);
    Path places =
        Files.writeString(folder.resolve("p.csv"), "Numéro;Géolocalisation\n1;47.2,-1.5\n");
    List<Object> query = List.of("query", "SELECT latitude FROM loops", "--csv", "--target", table);

    assertThat(Job.run(query, "--locations", places).out()).isEqualTo("latitude\n47.2\n");
    assertThat(folder.resolve("table.locations.csv")).doesNotExist();
    Job.run("report", "--target", table, "--locations", places).exited(0);
    Files.writeString(places, "Numéro;Géolocalisation\n2;47.2,-1.5\n");

    assertThat(Job.run("report", "--target", table, "--locations", places).refusal(3))
        .contains("places none");
    assertThat(Job.run(query, "--locations", places).refusal(3)).contains("places none");
    assertThat(Job.run("report", "--target", table, "--json").json().get("placed").asInt()).isOne();
    assertThat(Job.run(query)).isEqualTo(new Outcome(0, "latitude\n47.2\n", ""));
  }

  private static JsonNode figures(String page) throws IOException {
    return new ObjectMapper()
        .readTree(StringUtils.substringBetween(page, "type=\"application/json\">", "</script>"));
  }
}
