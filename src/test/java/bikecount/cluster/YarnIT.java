package bikecount.cluster;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Child;
import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** target/bike-count.jar under spark-submit, on Hadoop's mini YARN cluster. */
@Tag("cluster")
class YarnIT {
  private static final String JARS =
      Cluster.SPARK_JARS + File.pathSeparator + Cluster.STORAGE.resolve("spark-yarn_2.12.jar");

  @TempDir private static Path home;
  private static Cluster cluster;
  private static Child yarn;
  private static YarnClient client;

  @TempDir private Path folder;

  @BeforeAll
  static void startYarn() throws IOException {
    cluster = new Cluster(home);
    Path settings = Files.createDirectory(home.resolve("conf")).resolve("yarn-site.xml");
    yarn =
        cluster.spawn(
            String.join(
                File.pathSeparator,
                Path.of("target/test-classes").toAbsolutePath().toString(),
                Cluster.SPARK_JARS,
                Cluster.STORAGE + "/hadoop-client-minicluster.jar",
                Cluster.STORAGE + "/junit.jar",
                Cluster.STORAGE + "/jakarta.xml.bind-api.jar",
                Cluster.STORAGE + "/bcprov-jdk15on.jar",
                Cluster.STORAGE + "/bcpkix-jdk15on.jar"),
            MiniYarn.class.getName(),
            settings);
    yarn.awaitThat("YARN to be ready", () -> Files.exists(settings));
    Configuration addresses = new YarnConfiguration();
    addresses.addResource(settings.toUri().toURL());
    client = YarnClient.createYarnClient();
    client.init(addresses);
    client.start();
  }

  @AfterAll
  static void stopYarn() {
    client.stop();
    yarn.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void succeedsAtTheFirstAttempt(String mode) throws Exception {
    submit(mode, export(folder, row("1", "2021-01-01", 1), row("2", "2021-01-01", -1))).exited(0);

    assertThat(lastApplication().getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.SUCCEEDED);
    assertThat(lastApplication().getCurrentApplicationAttemptId().getAttemptId()).isOne();
    assertThat(Fixtures.totals(folder.resolve("table"))).containsExactly("0001 2021-01-01 1");
  }

  @Test
  void failsWithTheRefusalInItsDiagnostics() throws Exception {
    submit("cluster", folder.resolve("gone.csv"), "spark.yarn.maxAppAttempts=1").exited(1);

    assertThat(lastApplication().getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.FAILED);
    assertThat(lastApplication().getDiagnostics()).contains("gone.csv: there is no such file");
  }

  @Test
  void raisesAMorningsAlertAgainInTheSecondAttempt() throws Exception {
    submit("cluster", List.of("morning", "--source", Fixtures.withADeadLoop(folder))).exited(1);

    assertThat(lastApplication().getCurrentApplicationAttemptId().getAttemptId()).isEqualTo(2);
    assertThat(lastApplication().getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.FAILED);
    assertThat(lastApplication().getDiagnostics())
        .contains("A fault began on 4 January 2021", "(exit 6)");
    assertThat(folder.resolve("table.report.html")).isNotEmptyFile();
  }

  @Test
  void givesTheClientTheRefusalAndItsExitCode() throws Exception {
    assertThat(submit("client", folder.resolve("gone.csv")).exited(3).err())
        .contains("gone.csv: there is no such file");
    assertThat(lastApplication().getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.FAILED);
    assertThat(lastApplication().getCurrentApplicationAttemptId().getAttemptId()).isOne();
  }

  @Test
  void failsTheClientsApplicationWhenATaskFails() throws Exception {
    Path source = export(folder, row("1", "2021-01-01", 1));
    // The write to a Parquet table throws Spark's own checked exception, with nothing around it.
    Job.load(
            export(folder, row("1", "2021-01-01", 2)),
            folder.resolve("table"),
            "--format",
            "parquet")
        .exited(0);

    assertThat(
            submit(
                    "client",
                    source,
                    "spark.sql.parquet.compression.codec=lzo",
                    "spark.task.maxFailures=1")
                .exited(1)
                .err())
        .contains("LzoCodec");
    assertThat(lastApplication().getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.FAILED);
  }

  private static ApplicationReport lastApplication() throws Exception {
    Callable<ApplicationReport> last =
        () ->
            Collections.max(
                client.getApplications(),
                Comparator.comparing(ApplicationReport::getApplicationId));
    Child.await(
        "the application to end",
        () -> last.call().getFinalApplicationStatus() != FinalApplicationStatus.UNDEFINED);
    return last.call();
  }

  private Outcome submit(String mode, Path source, String... settings) throws IOException {
    return submit(mode, List.of("--source", source), settings);
  }

  private Outcome submit(String mode, List<Object> arguments, String... settings)
      throws IOException {
    String quick = "-XX:TieredStopAtLevel=1";
    Stream<String> usual =
        Stream.of(
            "spark.yarn.jars=local:" + JARS.replace(File.pathSeparator, ",local:"),
            "spark.yarn.stagingDir=" + home.toUri(),
            "spark.yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
            "spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1",
            "spark.executor.instances=1",
            "spark.ui.enabled=false",
            "spark.driver.extraJavaOptions=" + quick,
            "spark.executor.extraJavaOptions=" + quick,
            "spark.yarn.am.extraJavaOptions=" + quick);
    return cluster
        .spawn(
            home.resolve("conf") + File.pathSeparator + JARS,
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "yarn",
            "--deploy-mode",
            mode,
            "--jars",
            String.join(",", Cluster.deltaJars()),
            Stream.concat(usual, Stream.of(settings))
                .map(setting -> List.of("--conf", setting))
                .toList(),
            Path.of("target/bike-count.jar").toAbsolutePath(),
            arguments,
            "--target",
            folder.resolve("table"))
        .outcome();
  }
}
