package bikecount.cluster;

import static bikecount.Child.JAR;
import static bikecount.Child.JAVA;
import static bikecount.Child.command;
import static bikecount.Fixtures.export;
import static bikecount.Fixtures.hours;
import static bikecount.Fixtures.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import bikecount.Child;
import bikecount.Fixtures;
import bikecount.Outcome;
import bikecount.benchmark.GeneratedExport;
import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** target/bike-count-all.jar in containers, with a site's settings, and on S3. */
@Tag("cluster")
class PlacesIT {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"delta,day", "parquet,hour"})
  void worksWithASitesSettings(String format, String grain) throws IOException {
    List<String> site =
        Stream.of(
                "serializer=org.apache.spark.serializer.KryoSerializer",
                "sql.ansi.enabled=true",
                "sql.caseSensitive=true",
                "sql.sources.partitionOverwriteMode=dynamic",
                "sql.session.timeZone=Pacific/Kiritimati",
                "speculation=true",
                "sql.adaptive.enabled=true",
                "sql.datetime.java8API.enabled=true",
                "databricks.delta.schema.autoMerge.enabled=true")
            .map(setting -> "-Dspark." + setting)
            .toList();

    loadAndRefresh(site, folder + "/table", "--format", format, "--grain", grain);

    assertThat(jar(site, "show", "--csv", "--target", folder + "/table").exited(0).out())
        .contains("0001,Pont,2,2021-01-01");
    jar(site, "report", "--target", folder + "/table").exited(0);
  }

  @Test
  void loadsAFullExportInOneGigabyteAndSaysWhatLessLacks() throws IOException {
    Path source = new GeneratedExport(1, 80, 1_800).write(folder.resolve("export.csv"));

    assertThat(
            jar(List.of("-XX:MaxRAM=512m"), "--source", source, "--target", folder + "/table")
                .refusal(1))
        .contains("1 GB");
    assertThat(
            jar(
                    List.of("-XX:MaxRAM=1g"),
                    "--source",
                    source,
                    "--target",
                    folder + "/table",
                    "--json")
                .json()
                .get("read")
                .asInt())
        .isEqualTo(144_000);
  }

  @Test
  void worksForAUserWithoutANameInAReadOnlyFolderWithNoProgramOnThePath() throws IOException {
    assumeTrue(
        System.getProperty("user.name").equals("root"), "Only root can become another user.");
    Path jar = Files.copy(JAR, folder.resolve("job.jar"));
    Path in = Files.createDirectory(folder.resolve("in"));
    Path source = Fixtures.write(in.resolve("a.csv"), row("1", "2021-01-01", 1));
    Path lake =
        Files.setPosixFilePermissions(
            Files.createDirectory(folder.resolve("lake")),
            PosixFilePermissions.fromString("rwxrwxrwx"));
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    List<Object> run =
        List.of(
            "setpriv",
            "--reuid=54321",
            "--regid=54321",
            "--clear-groups",
            "env",
            "-i",
            "PATH=",
            JAVA,
            "-jar",
            jar,
            "--target",
            lake + "/table",
            "--json",
            "--source");

    assertThat(
            Child.run(command(run, "-").redirectInput(source.toFile()).directory(folder.toFile()))
                .changes())
        .isEqualTo("written +1 ~0 -0 =0, 1 rows");
    Files.setPosixFilePermissions(Files.copy(source, in.resolve("b.csv")), Set.of());
    assertThat(Child.run(command(run, in).directory(folder.toFile())).refusal(3)).contains("b.csv");
  }

  @Test
  void needsNoWinutilsAndTakesBackslashesAndDriveLetters() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Fixtures.write(in.resolve("a.csv"), row("1", "2021-01-01", 1));
    Fixtures.write(in.resolve("b.csv"), row("1", "2021-01-01", 2));

    asOnWindows("in\\a.csv").exited(0);
    asOnWindows(in.toString().replace('/', '\\') + "\\b*.csv").exited(0);

    assertThat(Fixtures.totals(folder.resolve("lake/table"))).containsExactly("0001 2021-01-01 2");
    assertThat(asOnWindows("C:\\in\\a.csv").err()).contains("looked for file:/C:/in/a.csv");
    assertThat(asOnWindows("\\\\server\\in\\a.csv").err()).contains("needs a drive letter");
  }

  @Test
  void readsAndWritesS3() throws IOException {
    try (Cluster cluster = new Cluster(folder)) {
      cluster.startS3();
      List<String> s3 = options(cluster.s3Settings());
      cluster.shell("-put", "-d", export(folder, row("9", "2021-01-01", 1)), "s3a://lake/a.csv");

      loadAndRefresh(s3, "s3a://lake/delta");
      loadAndRefresh(s3, "s3a://lake/parquet", "--format", "parquet");
      assertThat(
              jar(s3, "--source", "s3a://lake/*.csv", "--target", folder + "/table", "--json")
                  .changes())
          .startsWith("written +1");
      assertThat(jar(s3, "show", "--target", "s3a://absent/table").refusal(4))
          .contains("no such bucket");
      assertThat(
              jar(s3, "--source", "s3a://absent/a.csv", "--target", folder + "/table").refusal(3))
          .contains("no such bucket");
    }
  }

  @Test
  void namesDeniedAccessAndNoSecret() throws IOException {
    HttpServer store =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    store.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(403, -1);
          exchange.close();
        });
    store.start();
    try {
      Map<String, String> settings = new HashMap<>(new Cluster(folder).s3Settings());
      settings.putAll(
          Map.of(
              "fs.s3a.endpoint",
              "http://127.0.0.1:" + store.getAddress().getPort(),
              "fs.s3a.secret.key",
              "made-up-secret"));

      assertThat(
              jar(options(settings), "--source", "s3a://lake/a.csv", "--target", folder + "/table")
                  .refusal(3))
          .contains("denied")
          .doesNotContain("made-up-secret");
      assertThat(jar(options(settings), "history", "--target", "s3a://lake/table").refusal(4))
          .contains("denied")
          .doesNotContain("made-up-secret");
    } finally {
      store.stop(0);
    }
  }

  private void loadAndRefresh(List<String> jvm, String table, Object... options)
      throws IOException {
    for (int total = 1; total <= 2; total++) {
      Path source =
          Fixtures.hourlyExport(
              folder,
              hours(row("1", "2021-01-01", total), total),
              hours(row("1", "2021-01-0" + (total + 1), 1)),
              hours(row("2", "2021-01-01", -1)),
              hours(Fixtures.flagged("3", "never"), "x"));
      assertThat(
              jar(jvm, "--source", source, "--target", table, "--json", List.of(options)).changes())
          .startsWith("written")
          .contains(" ~" + (total - 1) + " ");
    }
  }

  private Outcome asOnWindows(String source) throws IOException {
    return Child.run(
        command(
                JAVA,
                Stream.of("add-opens", "jvm")
                    .map(
                        name ->
                            "@" + Path.of("src/test/resources", name + ".options").toAbsolutePath())
                    .toList(),
                "-cp",
                JAR + File.pathSeparator + Path.of("target/test-classes").toAbsolutePath(),
                AsOnWindows.class.getName(),
                "--source",
                source,
                "--target",
                "lake\\table")
            .directory(folder.toFile()));
  }

  private static List<String> options(Map<String, String> hadoop) {
    return hadoop.entrySet().stream().map(setting -> "-Dspark.hadoop." + setting).toList();
  }

  private static Outcome jar(List<String> jvm, Object... args) throws IOException {
    ProcessBuilder builder = command(JAVA, jvm, "-jar", JAR, List.of(args));
    builder.environment().put("AWS_EC2_METADATA_DISABLED", "true");
    return Child.run(builder);
  }
}
