package bikecount;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.hours;
import static bikecount.Fixtures.row;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.assertions.SparkSessionExtension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Runs the queries of docs/using.md. */
@ExtendWith(SparkSessionExtension.class)
class QueriesTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w*)\n(.*?)```");

  @TempDir private Path folder;

  @AfterEach
  void dropTables(SparkSession spark) {
    List.of("VIEW IF EXISTS weather", "TABLE IF EXISTS bikes", "TABLE IF EXISTS hours")
        .forEach(name -> spark.sql("DROP " + name));
  }

  @Test
  void answerEachQuestionAndShowALaterLoad(SparkSession spark) throws IOException, SQLException {
    List<String> rows =
        List.of(
            hours(row("1", "2020-03-17", 10), 10),
            hours(row("1", "2021-03-16", 12), 12),
            hours(row("1", "2021-03-17", 2), 2),
            hours(row("1", "2021-03-20", 7), 0, 7));

    assertThat(answers(spark, Fixtures.hourlyExport(folder, rows)))
        .containsExactly(
            "hour bikes\n0 8.0\n1 0.0\n2 0.0",
            "year pairs percent\n2021 1 20.0",
            "rainy bikes\nfalse 12.0\ntrue 2.0",
            "hour bikes\n1 7.0\n0 0.0\n2 0.0");
    Job.load(
            export(folder, row("2", "2022-01-01", 1)),
            folder.resolve("bikes.delta"),
            "--mode",
            "upsert")
        .exited(0);
    assertThat(spark.table("bikes").count()).isEqualTo(5);
  }

  @Test
  @EnabledIfSystemProperty(named = "exports", matches = ".+")
  void giveTheOutputThatThePageShows(SparkSession spark) throws IOException, SQLException {
    List<String> shown =
        BLOCK
            .matcher(page())
            .results()
            .filter(block -> block.group(1).isEmpty())
            .map(block -> block.group(2).strip().replaceAll(" +", " "))
            .toList();

    assertThat(answers(spark, Path.of(System.getProperty("exports"), "2020-2021_hours-only.csv")))
        .isEqualTo(shown);
  }

  private List<String> answers(SparkSession spark, Path source) throws IOException, SQLException {
    Job.load(source, folder.resolve("bikes.delta")).exited(0);
    Job.load(source, folder.resolve("hours.delta"), "--grain", "hour").exited(0);
    Job.load(source, folder.resolve("hours.parquet"), "--grain", "hour", "--format", "parquet")
        .exited(0);
    List<String> answers = new ArrayList<>();
    for (MatchResult block : BLOCK.matcher(page()).results().toList()) {
      switch (block.group(1)) {
        case "csv" -> Files.writeString(folder.resolve("weather.csv"), block.group(2));
        case "duckdb" -> answers.add(duckDb(block.group(2)));
        case "sql" ->
            Stream.of(block.group(2).strip().split(";"))
                .map(spark::sql)
                .filter(answer -> answer.columns().length > 0)
                .forEach(
                    answer ->
                        answers.add(
                            String.join(" ", answer.columns())
                                + answer.collectAsList().stream()
                                    .map(row -> "\n" + row.mkString(" "))
                                    .collect(joining())));
        default -> {}
      }
    }
    return answers;
  }

  private static String duckDb(String query) throws SQLException {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      StringBuilder answer =
          new StringBuilder(
              rows.getMetaData().getColumnName(1) + " " + rows.getMetaData().getColumnName(2));
      while (rows.next()) {
        answer.append('\n').append(rows.getString(1)).append(' ').append(rows.getString(2));
      }
      return answer.toString();
    }
  }

  private String page() throws IOException {
    return Files.readString(Path.of("docs/using.md")).replace("/data/", folder + "/");
  }
}
