package bikecount.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Job;
import bikecount.Outcome;
import bikecount.assertions.SparkSessionExtension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of docs/using.md. */
@ExtendWith(SparkSessionExtension.class)
@Tag("commands")
class UsingIT {
  private static final String EXAMPLE = "docs/example/";
  private static final String HOURLY_WEATHER = "meteo-france.csv";
  private static final String PAGE = "docs/using.md";
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|([^\\s\\\\]+)");

  @TempDir private Path folder;

  @Test
  void givesTheOutputThatThePageShows(SparkSession spark) throws IOException, SQLException {
    for (String format : List.of("delta", "parquet")) {
      Job.load(
              EXAMPLE + MadeUpExample.COUNTS,
              folder.resolve("example." + format),
              "--format",
              format)
          .exited(0);
    }
    Job.load(
            EXAMPLE + MadeUpExample.COUNTS,
            folder.resolve("example.delta.hours"),
            "--grain",
            "hour")
        .exited(0);
    List<Example> commands = Example.in(PAGE, "sh");
    assertThat(commands).hasSize(10);
    writeHourlyWeather();
    for (Example example : commands) {
      List<String> words =
          WORD.matcher(inFolder(example.code()))
              .results()
              .map(word -> requireNonNullElse(word.group(1), word.group()))
              .dropWhile(word -> !word.endsWith(".jar"))
              .skip(1)
              .toList();

      assertThat(Job.run(words))
          .as(example.code())
          .isEqualTo(new Outcome(0, inFolder(example.output()), ""));
    }

    Example ownSpark = Example.in(PAGE, "sql").get(0);
    assertThat(spark.sql(inFolder(ownSpark.code())).head().mkString(" "))
        .isEqualTo(ownSpark.output().strip());

    Example ownDuckDb = Example.in(PAGE, "duckdb").get(0);
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement();
        ResultSet rows = statement.executeQuery(inFolder(ownDuckDb.code()))) {
      assertThat(rows.next()).isTrue();
      assertThat(rows.getString(1)).isEqualTo(ownDuckDb.output().strip());
    }
  }

  @Test
  void compilesAndRunsTheExampleInJava() throws IOException, ReflectiveOperationException {
    Example example = Example.in("docs/reference.md", "java").get(0);
    Path program =
        Files.writeString(
            folder.resolve("Try.java"),
            """
            import bikecount.BikeCountJob;
            import org.apache.spark.sql.*;
            public class Try {
              public static void run(SparkSession spark, java.io.PrintStream out) { %s }
            }
            """
                .formatted(example.code().replace("System.out", "out")));
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", program.toString()))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      loader
          .loadClass("Try")
          .getMethod("run", SparkSession.class, PrintStream.class)
          .invoke(null, SparkSessionExtension.session(), new PrintStream(out, true, UTF_8));
    }

    assertThat(out.toString(UTF_8)).isEqualTo(example.output());
  }

  /**
   * The same rain as Météo-France writes it. It falls at night, while the date in UTC is the day
   * before.
   */
  private void writeHourlyWeather() throws IOException {
    List<String> days = Files.readAllLines(Path.of(EXAMPLE + MadeUpExample.WEATHER));
    List<String> hours = new ArrayList<>(List.of("NUM_POSTE;AAAAMMJJHH;RR1"));
    for (String day : days.subList(1, days.size())) {
      String[] cells = day.split(";", -1);
      LocalDate date = LocalDate.parse(cells[0], DateTimeFormatter.ofPattern("dd/MM/yyyy"));
      String eve = date.minusDays(1).format(DateTimeFormatter.BASIC_ISO_DATE);
      hours.add("44020001;" + eve + "23;" + cells[1].replace(',', '.'));
    }
    Files.write(folder.resolve(HOURLY_WEATHER), hours);
  }

  private String inFolder(String text) {
    return text.replaceAll("datalake/|/data/", folder + "/")
        .replace(HOURLY_WEATHER, folder.resolve(HOURLY_WEATHER).toString());
  }
}
