package bikecount.cluster;

import static bikecount.Fixtures.row;
import static bikecount.assertions.SparkAssertions.assertThatDataset;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Child;
import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.benchmark.GeneratedExport;
import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** target/bike-count.jar under spark-submit, on a real standalone cluster. */
@Tag("cluster")
class ClusterIT {
  private static final List<String> DELTA =
      List.of("--jars", String.join(",", Cluster.deltaJars()));

  @TempDir private static Path home;
  private static Cluster cluster;

  @TempDir private Path folder;

  @BeforeAll
  static void startCluster() throws IOException {
    cluster = new Cluster(home);
    cluster.start();
  }

  @AfterAll
  static void stopCluster() {
    cluster.close();
  }

  @ParameterizedTest
  @CsvSource({"hdfs,delta", "hdfs,parquet", "s3,delta", "s3,parquet"})
  void loadsAndRefreshesAsALocalRunDoes(String storage, String format) throws IOException {
    String root = storage.equals("hdfs") ? cluster.hdfs(format) : "s3a://lake/" + format;
    List<List<String>> sources =
        List.of(
            List.of(
                row("1", "2021-01-01", 1, "Allée", ""),
                row("1", "2021-01-02", 2),
                row("1", "2021-01-03", 3),
                row("2", "2021-01-03", -2)),
            List.of(
                row("1", "2021-01-01", 1, "Allée", ""),
                row("1", "2021-01-02", 9),
                row("1", "2021-01-02", 8),
                row("1", "2021-01-04", 4)));
    Path local = folder.resolve("local");
    cluster.shell("-mkdir", root);
    for (List<String> rows : sources) {
      Path file = Fixtures.export(folder, rows);
      String source = root + "/" + file.getFileName();
      cluster.shell("-put", "-d", file, source);

      // Parquet goes without Delta's jars.
      Outcome submitted =
          cluster
              .submit(
                  format.equals("delta") ? DELTA : List.of(),
                  "--source",
                  source,
                  "--target",
                  root + "/table",
                  "--format",
                  format,
                  "--json")
              .outcome();

      Outcome alone = Job.load(file, local, "--format", format);
      assertThat(submitted.exited(0).out().replace(root + "/table", ""))
          .isEqualTo(alone.out().replace(local.toString(), ""));
      Path copy = download(root);
      assertThatDataset(Fixtures.table(copy.resolve("table"))).isEqualTo(Fixtures.table(local));
      assertThat(Files.readString(copy.resolve("table.rejects.csv")).replace(source, ""))
          .isEqualTo(
              Files.readString(Path.of(local + ".rejects.csv")).replace(file.toString(), ""));
      assertThat(Fixtures.names(copy)).noneMatch(name -> name.matches("\\.table\\.(lock|work)"));
    }
  }

  @Test
  void leavesEverySettingToTheSubmitter() throws IOException {
    EventLog log = new EventLog(folder);
    Path logging =
        Files.write(
            folder.resolve("log4j2.properties"),
            List.of(
                "rootLogger.level=info",
                "rootLogger.appenderRef.own.ref=own",
                "appender.own.type=Console",
                "appender.own.name=own",
                "appender.own.target=SYSTEM_ERR",
                "appender.own.layout.type=PatternLayout",
                "appender.own.layout.pattern=OWN %m%n"));
    List<Object> options =
        List.of(
            DELTA,
            log.options(),
            "--name",
            "Own name",
            "--conf",
            "spark.sql.ansi.enabled=true",
            "--conf",
            "spark.sql.extensions=org.example.Absent",
            "--conf",
            "spark.delta.logStore.file.impl=io.delta.storage.LocalLogStore",
            "--conf",
            "spark.sql.parquet.compression.codec=gzip");

    Outcome run =
        cluster
            .submitFrom(
                List.of("-Dlog4j2.configurationFile=" + logging),
                options,
                "--source",
                Fixtures.export(folder, row("1", "2021-01-01", 1), row("2", "never", "x")),
                "--target",
                folder.resolve("table"))
            .outcome();

    JsonNode settings = log.events("EnvironmentUpdate").get(0).get("Spark Properties");
    assertThat(run.exited(0).err())
        .contains("OWN Running Spark version", "LogStoreAdapter(io.delta.storage.LocalLogStore)");
    assertThat(settings.get("spark.app.name").asText()).isEqualTo("Own name");
    assertThat(settings.get("spark.master").asText()).startsWith("spark://");
    assertThat(settings.get("spark.sql.extensions").asText())
        .isEqualTo("org.example.Absent,io.delta.sql.DeltaSparkSessionExtension");
    assertThat(settings.toString())
        .doesNotContain("PlainFileSystem", "spark.buffer.pageSize", "spark.sql.adaptive.enabled");
    assertThat(Fixtures.table(folder.resolve("table")).inputFiles())
        .singleElement()
        .asString()
        .endsWith(".gz.parquet");
  }

  @Test
  void sharesOneLargePipedFileAmongExecutorsThatUseKryo() throws IOException {
    Path source = new GeneratedExport(1, 20_000, 10).write(folder.resolve("export.csv"));
    EventLog log = new EventLog(folder);
    Child run =
        cluster.submit(
            List.of(
                DELTA,
                log.options(),
                "--conf",
                "spark.serializer=org.apache.spark.serializer.KryoSerializer",
                "--conf",
                "spark.speculation=true"),
            "--source",
            "-",
            "--target",
            folder.resolve("table"),
            "--json");

    run.feed(source);

    assertThat(run.outcome().json().get("read").asInt()).isEqualTo(200_000);
    assertThat(log.executors(task -> task.get("Stage ID").asInt() == 0)).as("readers").hasSize(2);
  }

  @Test
  void runsAMorningAndAQueryAsALocalRunDoesOnExecutorsThatUseKryo() throws IOException {
    Path local = folder.resolve("counts");
    Path export = new GeneratedExport(1, 4, 60).write(folder.resolve("export.csv"));
    Outcome here = Job.run("morning", "--source", export, "--target", local);
    String root = cluster.hdfs("ann@nantes.example");
    cluster.shell("-mkdir", root);

    Path rain = Files.writeString(folder.resolve("rain.csv"), "date;rain\n2020-01-20;1,5\n");
    List<Object> options =
        List.of(DELTA, "--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer");
    String sql = "SELECT count(*) AS loops, sum(rain) AS rain FROM filled JOIN w USING (date)";

    Outcome morning =
        cluster
            .submit(options, "morning", "--source", export.toUri(), "--target", root + "/counts")
            .outcome();
    Outcome query =
        cluster
            .submit(
                options,
                "query",
                sql,
                "--csv",
                "--view",
                "w=" + rain.toUri(),
                "--target",
                root + "/counts")
            .outcome();

    assertThat(morning.exited(here.code()).out())
        .contains("counts.hours (Delta, version 0)", "counts.report.html");
    assertThatDataset(Fixtures.table(download(root).resolve("counts.mended")))
        .isEqualTo(Fixtures.table(folder.resolve("counts.mended")));
    assertThat(query.exited(0).out()).isEqualTo("loops,rain\n4,6.0\n");
  }

  @Test
  void saysWhatToAddWhenDeltaIsMissing() throws IOException {
    Outcome run =
        cluster
            .submit(
                List.of(),
                "--source",
                Fixtures.export(folder, row("1", "2021-01-01", 1)),
                "--target",
                folder.resolve("table"))
            .outcome();

    assertThat(run.exited(4).err())
        .contains(
            "--jars jars/delta-spark_2.12-3.3.3.jar", "--packages io.delta:delta-spark_2.12:3.3.3");
  }

  @Test
  void loadsAUrlInClusterDeployModeAndReportsFailureToTheMaster() throws IOException {
    byte[] export = Files.readAllBytes(Fixtures.export(folder, Fixtures.loops(3, "2021-01-01")));
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/export",
        exchange -> {
          exchange.sendResponseHeaders(200, export.length);
          exchange.getResponseBody().write(export);
          exchange.close();
        });
    server.start();
    String site = "http://127.0.0.1:" + server.getAddress().getPort();
    // A standalone worker of Spark 3.5 starts a driver without the options that Spark needs.
    String opens =
        Files.readAllLines(Path.of("src/test/resources/add-opens.options")).stream()
            .filter(line -> line.startsWith("--"))
            .collect(joining(" "));
    List<Object> options =
        List.of(
            DELTA,
            "--driver-java-options",
            opens,
            "--deploy-mode",
            "cluster",
            "--class",
            "bikecount.BikeCountJob",
            "--conf",
            "spark.standalone.submit.waitAppCompletion=true");
    try {
      assertThat(
              cluster
                  .submit(
                      options, "--source", site + "/export", "--target", cluster.hdfs("url/table"))
                  .outcome()
                  .err())
          .as("%s", cluster.driverOutput("stderr"))
          .contains(" is FINISHED");
      assertThat(
              cluster
                  .submit(
                      options, "--source", site + "/gone", "--target", cluster.hdfs("url/table"))
                  .outcome()
                  .err())
          .contains(" is FAILED");
    } finally {
      server.stop(0);
    }
    assertThat(cluster.driverOutput("stdout")).contains("3 inserted");
    assertThat(Fixtures.totals(download(cluster.hdfs("url")).resolve("table"))).hasSize(3);
  }

  @Test
  void staysExactWhenAnExecutorIsKilled() throws IOException {
    Path source = new GeneratedExport(1, 20, 300).write(folder.resolve("export.csv"));
    Path table = folder.resolve("table");
    EventLog log = new EventLog(folder);

    Child run =
        cluster.submit(
            List.of(DELTA, log.options()), "--source", source, "--target", table, "--json");
    run.awaitThat("the write to begin", () -> Fixtures.names(table).size() > 20);
    cluster.executors().get(0).destroyForcibly();

    assertThat(run.outcome().changes())
        .isEqualTo(Job.load(source, folder.resolve("local")).changes());
    assertThat(
            log.executors(
                task -> task.at("/Task End Reason/Reason").asText().equals("ExecutorLostFailure")))
        .hasSize(1);
    assertThatDataset(Fixtures.table(table)).isEqualTo(Fixtures.table(folder.resolve("local")));
  }

  @Test
  void spreadsTheWorkAndKeepsTheRowsFromTheDriver() throws IOException {
    List<Long> resultBytes = new ArrayList<>();
    for (int loops : List.of(50, 5_000)) {
      for (int part = 0; part < 4; part++) {
        new GeneratedExport(1 + part * loops, loops, 20)
            .write(folder.resolve(loops + "/" + part + ".csv"));
      }
      EventLog log = new EventLog(folder);

      // Over half of the rows are rejected, so the rejects file is as large as the table.
      cluster
          .submit(
              List.of(DELTA, log.options()),
              "--source",
              folder.resolve("" + loops),
              "--target",
              folder.resolve("table" + loops),
              "--max-total",
              780)
          .outcome()
          .exited(0);

      assertThat(log.executors(task -> task.get("Stage ID").asInt() == 0)).as("readers").hasSize(2);
      assertThat(
              log.executors(
                  task -> task.at("/Task Metrics/Output Metrics/Records Written").asLong() > 0))
          .as("writers")
          .hasSize(2);
      resultBytes.add(log.resultBytes());
    }
    assertThat(resultBytes.get(1))
        .as("bytes sent to the driver for 100 times the rows")
        .isLessThan(resultBytes.get(0) * 3 / 2);
  }

  @Test
  void turnsAwayASecondWriterOnHdfsAndOutlivesAKilledOne() throws IOException {
    Path source = new GeneratedExport(1, 2, 200).write(folder.resolve("export.csv"));
    String table = cluster.hdfs("locked/table");
    try (Child first = cluster.submit(DELTA, "--source", source, "--target", table)) {
      org.apache.hadoop.fs.Path lock =
          new org.apache.hadoop.fs.Path(cluster.hdfs("locked/.table.lock"));
      first.awaitThat(
          "the lock", () -> lock.getFileSystem(new Configuration()).listStatus(lock).length > 0);

      Job.load(source, table).refusal(5);
    }

    assertThat(Job.load(source, table).changes())
        .isEqualTo(Job.load(source, folder.resolve("local")).changes());
  }

  /** A local copy of a folder, for the shared session to read. */
  private Path download(String root) throws IOException {
    Path copy = Files.createTempDirectory(folder, "copy").resolve("root");
    cluster.shell("-get", root, copy);
    return copy;
  }
}
