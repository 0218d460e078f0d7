package bikecount.cluster;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.hours;
import static bikecount.Fixtures.row;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.assertions.SparkSessionExtension;
import io.delta.tables.DeltaTable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** target/bike-count.jar under the spark-submit of other releases of Spark and Delta. */
@Tag("cluster")
class OtherSparksIT {
  private static final String JAR = Path.of("target/bike-count.jar").toAbsolutePath().toString();

  @TempDir private Path folder;
  private Path table;
  private Path first;
  private Path next;

  @BeforeEach
  void writeSources() throws IOException {
    table = folder.resolve("table");
    first = export(folder, row("1", "2021-01-01", 1));
    next =
        export(
            folder,
            row("1", "2021-01-01", 2),
            row("1", "2021-01-02", 3),
            row("2", "2021-01-02", -1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.5.1", "4.2.1"})
  void runsEachCommandOnATableThatItSharesWithOurSpark(String spark) throws IOException {
    Job.load(first, table).exited(0);
    // From Delta 4.1 on, a version that is older than the retention is refused unless the job says
    // so.
    Files.setLastModifiedTime(
        table.resolve("_delta_log/%020d.json".formatted(0)),
        FileTime.from(Instant.now().minus(Duration.ofDays(8))));
    Job.load(export(folder, row("1", "2021-01-01", 7)), table).exited(0);
    alter("SET TBLPROPERTIES (team = 'bikes')");
    Path hours = Fixtures.hourlyExport(folder, hours(row("1", "2021-01-01", 5), 5, ""));
    Path weather = Files.writeString(folder.resolve("weather.csv"), "date;rain\n2021-01-02;1,5\n");
    List<Object> target = List.of("--target", table);

    List<String> printed =
        submit(
            spark,
            List.of("--source", next, target),
            List.of("diff", "--csv", target),
            List.of("fill", target),
            List.of(
                "query",
                "SELECT sum(total * rain) FROM mended JOIN loops USING (loop_number) JOIN w USING"
                    + " (date) WHERE date > '2020-01-01' AND loop_number != '9'; -- rain",
                "--csv",
                "--view",
                "w=" + weather,
                target),
            List.of("report", "--json", target),
            List.of(ManyCommands.READ, next),
            List.of("restore", "--to-version", 1, target),
            List.of("history", target),
            List.of("show", "--csv", target),
            List.of(
                "--source",
                hours,
                "--target",
                folder.resolve("hours"),
                "--grain",
                "hour",
                "--format",
                "parquet"));

    assertThat(printed)
        .satisfiesExactly(
            load -> assertThat(load).contains("1 inserted, 1 updated, 0 deleted"),
            diff -> assertThat(diff).contains("updated,0001,2021-01-01,total,7,2"),
            fill -> assertThat(fill).contains("2 rows counted", "(Delta, version 0): 2 inserted"),
            query -> assertThat(query).endsWith("\n4.5\n"),
            report -> assertThat(report).contains("\"totals\":[{\"year\":2021,\"bikes\":5,"),
            read -> assertThat(read).contains("Read 2 rows"),
            restore ->
                assertThat(restore).contains("as version 4: 0 inserted, 1 updated, 1 deleted"),
            history -> assertThat(history).contains("RESTORE"),
            show -> assertThat(show).contains("0001,Pont,7,2021-01-01"),
            parquet -> assertThat(parquet).contains("23 inserted"));
    assertThat(
            DeltaTable.forPath(SparkSessionExtension.session(), table.toString())
                .detail()
                .head()
                .toString())
        .contains("team -> bikes");
    assertThat(Job.load(hours, folder.resolve("hours")).changes())
        .isEqualTo("unchanged +0 ~0 -0 =23, 23 rows");

    // This puts the table outside the job's own reader, so that Delta restores and vacuums it.
    alter("SET TBLPROPERTIES (delta.randomizeFilePrefixes = true)");
    // The rows of version 1 keep this and are written again. Those of version 0 take a RESTORE.
    alter("ADD CONSTRAINT high CHECK (total > 1)");
    List<String> outside =
        submit(
            spark,
            List.of("restore", "--to-version", 1, target),
            List.of("restore", "--to-version", 0, target),
            List.of("history", target),
            List.of("vacuum", "--retain-days", 0, "--force", target));
    assertThat(outside.get(2)).containsPattern("8  \\S+  RESTORE .*\\n +7  \\S+  WRITE ");
    assertThat(outside.get(3)).contains("Removed 4 files");
    assertThat(Job.load(next, table).changes()).isEqualTo("written +1 ~1 -0 =0, 2 rows");
  }

  @Test
  void loadsAndRefreshesOnSpark40() throws IOException {
    assertThat(
            submit(
                    "4.0.2",
                    List.of("--source", first, "--target", table),
                    List.of("--source", next, "--target", table))
                .get(1))
        .contains("version 1): 1 inserted, 1 updated");
    assertThat(Fixtures.totals(table)).containsExactly("0001 2021-01-01 2", "0001 2021-01-02 3");
  }

  @Test
  void namesTheDeltaThatFits() throws IOException {
    Path jars = Path.of("target/spark-4.2.1").toAbsolutePath();
    String withoutDelta =
        Fixtures.names(jars).stream()
            .filter(jar -> !jar.startsWith("delta-"))
            .map(jar -> jars.resolve(jar).toString())
            .collect(joining(File.pathSeparator));

    assertThat(submitWith(withoutDelta, JAR, "show", "--target", table).exited(4).err())
        .contains("io.delta:delta-spark_4.2_2.13:4.4.1");
  }

  private void alter(String change) {
    SparkSessionExtension.session().sql("ALTER TABLE delta.`" + table + "` " + change);
  }

  /** What each command prints. */
  private List<String> submit(String spark, List<?>... commands) throws IOException {
    String classes =
        String.join(
            File.pathSeparator,
            Path.of("target/spark-" + spark).toAbsolutePath() + "/*",
            Path.of("target/test-classes").toAbsolutePath().toString(),
            JAR);
    List<?> words =
        Stream.of(commands).map(command -> List.of(command, ManyCommands.NEXT)).toList();
    String printed =
        submitWith(classes, "--class", ManyCommands.class.getName(), JAR, words).exited(0).out();
    return List.of(printed.split(ManyCommands.NEXT + "\n"));
  }

  private Outcome submitWith(String classPath, Object... words) throws IOException {
    return new Cluster(folder)
        .spawn(
            classPath,
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local[2]",
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.sql.shuffle.partitions=2",
            "--conf",
            "spark.databricks.delta.snapshotPartitions=1",
            List.of(words))
        .outcome();
  }
}
