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
import bikecount.model.Format;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** target/bike-count.jar under the spark-submit of Spark 4.0, with Delta 4.0 and Scala 2.13. */
@Tag("cluster")
class Spark4IT {
  private static final Path JARS = Path.of("target/spark-4").toAbsolutePath();

  @TempDir private Path folder;

  @Test
  void runsEachCommandOnATableThatItSharesWithSpark3() throws IOException {
    Path table = folder.resolve("table");
    Job.load(export(folder, row("1", "2021-01-01", 1)), table).exited(0);
    Path next =
        export(
            folder,
            row("1", "2021-01-01", 2),
            row("1", "2021-01-02", 3),
            row("2", "2021-01-02", -1));

    assertThat(submit("--source", next, "--target", table, "--json").changes())
        .isEqualTo("written +1 ~1 -0 =0, 2 rows");
    assertThat(submit("diff", "--csv", "--target", table).exited(0).out())
        .contains("updated,0001,2021-01-01,total,1,2");
    assertThat(submit("report", "--json", "--target", table).json().get("trend")).isEmpty();
    SparkSessionExtension.session()
        .sql("ALTER TABLE delta.`" + table + "` SET TBLPROPERTIES (team = 'bikes')");
    assertThat(submit("restore", "--to-version", 0, "--target", table).exited(0).err())
        .doesNotContain("takes back");
    assertThat(submit("vacuum", "--retain-days", 0, "--force", "--target", table).exited(0).out())
        .startsWith("Removed 2 files");
    assertThat(submit("history", "--target", table).exited(0).out()).contains("RESTORE");
    assertThat(submit("show", "--csv", "--target", table).exited(0).out())
        .contains("0001,Pont,1,2021-01-01");
    assertThat(Job.load(next, table).changes()).isEqualTo("written +1 ~1 -0 =0, 2 rows");
  }

  @ParameterizedTest
  @EnumSource
  void makesAnHourlyTableThatSpark3FindsUnchanged(Format format) throws IOException {
    Path source = Fixtures.hourlyExport(folder, hours(row("1", "2021-01-01", 5), 5, ""));

    submit(
            "--source",
            source,
            "--target",
            folder.resolve("table"),
            "--grain",
            "hour",
            "--format",
            format)
        .exited(0);

    assertThat(Job.load(source, folder.resolve("table"), "--max-errors", 0).changes())
        .isEqualTo("unchanged +0 ~0 -0 =23, 23 rows");
  }

  @Test
  void namesTheDeltaThatFits() throws IOException {
    String withoutDelta =
        Fixtures.names(JARS).stream()
            .filter(jar -> !jar.startsWith("delta-"))
            .map(jar -> JARS.resolve(jar).toString())
            .collect(joining(File.pathSeparator));

    assertThat(
            submitWith(withoutDelta, "show", "--target", folder.resolve("table")).exited(4).err())
        .contains("io.delta:delta-spark_2.13:4.0.1");
  }

  private Outcome submit(Object... args) throws IOException {
    return submitWith(JARS + "/*", args);
  }

  private Outcome submitWith(String jars, Object... args) throws IOException {
    return new Cluster(folder)
        .spawn(
            jars,
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local[2]",
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.sql.shuffle.partitions=2",
            "--conf",
            "spark.databricks.delta.snapshotPartitions=1",
            Path.of("target/bike-count.jar").toAbsolutePath(),
            List.of(args))
        .outcome();
  }
}
