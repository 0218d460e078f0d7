package bikecount;

import static bikecount.Child.JAR;
import static bikecount.Child.JAVA;
import static bikecount.Child.command;
import static bikecount.Fixtures.row;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jars, as a user runs them. */
class JarIT {
  private static final Path SAMPLE =
      Path.of("source/244400404_comptages-velo-nantes-metropole.csv");

  @TempDir private Path folder;
  @TempDir private Path temporary;

  @Test
  void runsWithNoArgumentAsTheReadmeShowsAndLeavesNothingElse() throws IOException {
    Files.createDirectory(folder.resolve("source"));
    // The repository's own copy of the sample may have made way for a user's download.
    Fixtures.write(
        folder.resolve(SAMPLE),
        Fixtures.loops(20, "2021-01-06"),
        Fixtures.flagged("1", "2021-07-23"));

    Outcome run =
        Child.run(
            command(
                    "sh",
                    "-c",
                    "umask 027 && exec \"$@\"",
                    "sh",
                    JAVA,
                    "-Djava.io.tmpdir=" + temporary,
                    "-jar",
                    JAR)
                .directory(folder.toFile()));

    assertThat(run.exited(0).err()).isEmpty();
    assertThat(run.out().lines())
        .hasSize(2)
        .allSatisfy(line -> assertThat(Path.of("README.md")).content(UTF_8).contains(line));
    assertThat(Fixtures.names(folder)).containsExactly("datalake", "source");
    assertThat(Fixtures.names(folder.resolve("datalake")))
        .containsExactly("count-bike-nantes.delta", "count-bike-nantes.delta.rejects.csv");

    assertThat(temporary).isEmptyDirectory();
    for (String file : Fixtures.files(folder.resolve("datalake")).keySet()) {
      assertThat(
              PosixFilePermissions.toString(
                  Files.getPosixFilePermissions(folder.resolve("datalake").resolve(file))))
          .as(file)
          .isEqualTo("rw-r-----");
    }
  }

  @ParameterizedTest
  @CsvSource({"--help,0,--on-duplicate", "--version,0,Bike Count 2.", "--wrong,2,Unknown option"})
  void answersWithoutStartingSpark(String flag, int code, String text) throws IOException {
    Outcome run =
        Child.run(
                command(
                    JAVA, "-Xlog:class+load:file=" + temporary + "/classes-%p", "-jar", JAR, flag))
            .exited(code);

    assertThat(run.out() + run.err()).contains(text);
    for (String log : Fixtures.names(temporary)) {
      assertThat(temporary.resolve(log)).content().doesNotContain("org.apache.spark.SparkConf ");
    }
  }

  @Test
  void givesTheSameTableInAnyLocaleAndTimeZone() throws IOException {
    Path file =
        Fixtures.write(
            folder.resolve("vélo.csv"), row("1", "2021-03-16T00:00:00Z", "1 657", "Allée", "Noël"));
    List<Object> java =
        List.of(
            JAVA,
            "-Duser.language=ar",
            "-Duser.country=SA",
            "-Duser.timezone=Pacific/Kiritimati",
            "-jar",
            JAR);
    ProcessBuilder load = command(java, "--source", file, "--target", folder.resolve("été"));
    ProcessBuilder show =
        command(java, "show", "--csv", "--from", "2021-03-16", "--target", folder.resolve("été"));
    List.of(load, show).forEach(builder -> builder.environment().put("LC_ALL", "C"));

    Child.run(load).exited(0);

    assertThat(Child.run(show).exited(0).out()).endsWith("\n0001,Allée,1657,2021-03-16,Noël\n");
  }

  @Test
  void readsPipesWithTheClassArchive() throws IOException {
    Path file = Fixtures.export(folder, row("1", "2021-03-16", 1));
    List<Object> load =
        List.of(
            JAVA,
            "-Xlog:class+load:file=" + temporary + "/classes-%p",
            "-jar",
            JAR,
            "--target",
            folder.resolve("table"),
            "--json",
            "--source");
    List<Object> piped = List.of("sh", "-c", "gzip < \"$0\" | \"$@\" -", file, load);

    assertThat(Child.run(command(piped)).changes()).isEqualTo("written +1 ~0 -0 =0, 1 rows");
    assertThat(loadedClasses()).contains("SparkContext source: shared objects file");
    assertThat(Child.run(command(piped)).changes()).isEqualTo("unchanged +0 ~0 -0 =1, 1 rows");
    assertThat(
            Child.run(
                    command(
                        "sh",
                        "-c",
                        "mkfifo \"$0\"; : > \"$0\" & \"$@\" \"$0\"",
                        folder.resolve("pipe"),
                        load))
                .refusal(3))
        .contains("it is empty");
  }

  @Test
  void takesNoStaleArchiveAndNoneThatOthersCouldHaveWritten() throws IOException {
    Path jar = Files.copy(JAR, folder.resolve("job.jar"));
    Files.copy(Path.of("target/bike-count-all.jsa"), folder.resolve("job.jsa"));
    List<Object> version = List.of("-jar", jar, "--version");

    assertThat(Child.run(command(JAVA, version)))
        .isEqualTo(new Outcome(0, "Bike Count 2.0.0\n", ""));
    assertThat(Child.run(command(JAVA, "-XX:+PrintCommandLineFlags", version)).out())
        .contains("job.jsa");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    assertThat(Child.run(command(JAVA, "-XX:+PrintCommandLineFlags", version)).out())
        .doesNotContain("job.jsa");
  }

  @Test
  void refusesAHeapThatIsTooSmallForSpark() throws IOException {
    Path source = Fixtures.export(folder, row("1", "2021-03-16", 1));
    List<Object> load = List.of("--source", source, "--target", folder.resolve("table"));

    assertThat(Child.run(command(JAVA, "-Xmx300m", "-jar", JAR, load)).refusal(1))
        .contains("Spark needs a heap");
  }

  /** The disk is a small one in memory, which only this script sees. */
  @ParameterizedTest
  @ValueSource(strings = {"size=8k", "nr_inodes=2"})
  void failsOnAFullDiskAndKeepsTheOldPage(String limit) throws IOException {
    assumeTrue(
        Child.run(command("sh", "-c", "unshare -rm mount -t tmpfs disk " + folder)).code() == 0);
    Path table = folder.resolve("table");
    Job.load(Fixtures.export(folder, row("1", "2021-03-16", 1)), table, "--format", "parquet")
        .exited(0);
    String script =
        """
        mount -t tmpfs -o %s disk "$0" && echo old > "$0/page.html" || exit
        "$@" --output "$0/page.html"
        echo "exit $?, $(ls -A "$0"): $(cat "$0/page.html")"
        """
            .formatted(limit);
    Path disk = Files.createDirectory(folder.resolve("disk"));

    Outcome run =
        Child.run(
            command(
                "unshare",
                "-rm",
                "sh",
                "-c",
                script,
                disk,
                JAVA,
                "-jar",
                JAR,
                "report",
                "--target",
                table));

    assertThat(run.out()).isEqualTo("exit 1, page.html: old\n");
    assertThat(run.err()).contains("No space left");
  }

  @Test
  @Tag("volume")
  void streamsALargeResultInASmallHeapAndEndsQuietlyWhenItsReaderDoes() throws IOException {
    Path table = folder.resolve("table");
    Job.load(Fixtures.export(folder, row("1", "2021-03-16", 1)), table, "--format", "parquet")
        .exited(0);
    // One partition of 640 MB.
    Path sql =
        Files.writeString(
            folder.resolve("large.sql"),
            "SELECT id, repeat(sha2(string(id), 512), 5) FROM range(0, 1000000, 1, 1)");
    String script =
        "{ \"$@\" < \"$0\"; echo \"exit $?\" >&2; } | head -n 30001 | tail -n 1 | cut -d, -f1";

    Outcome run =
        Child.run(
            command(
                "sh",
                "-c",
                script,
                sql,
                JAVA,
                "-Xmx512m",
                "-jar",
                JAR,
                "query",
                "-",
                "--csv",
                "--target",
                table));

    assertThat(run).isEqualTo(new Outcome(0, "29999\n", "exit 0\n"));
  }

  @Test
  @Tag("volume")
  void refusesAGzipThatUnpacksPastTheLimit() throws IOException {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(member)) {
      out.write("\n".repeat(10_000_000).getBytes(UTF_8));
    }
    Path bomb =
        Files.writeString(
            folder.resolve("bomb.csv.gz"), member.toString(ISO_8859_1).repeat(500), ISO_8859_1);

    assertThat(loadInHeap("100m", bomb).refusal(3)).contains("limit of 2 GB");
  }

  private Outcome loadInHeap(String heap, Path source) throws IOException {
    return Child.run(
        command(
            JAVA,
            "-Xmx" + heap,
            "-jar",
            JAR,
            "--source",
            source,
            "--target",
            folder.resolve("table")));
  }

  private String loadedClasses() throws IOException {
    StringBuilder all = new StringBuilder();
    for (String log : Fixtures.names(temporary)) {
      all.append(Files.readString(temporary.resolve(log)));
      Files.delete(temporary.resolve(log));
    }
    return all.toString();
  }

  @Test
  @Tag("volume")
  void refusesAHugeRecordInLittleMemory() throws IOException {
    Path bomb = folder.resolve("bomb.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(bomb))) {
      out.write((Fixtures.HEADER + "\n" + row("1", "2021-03-16", 1) + "\n\"").getBytes(UTF_8));
      byte[] megabyte = "x".repeat(1 << 20).getBytes(UTF_8);
      for (int i = 0; i < 700; i++) {
        out.write(megabyte);
      }
    }

    assertThat(loadInHeap("600m", bomb).refusal(3)).contains("line 3", "100,000 characters");
  }

  @Test
  @Tag("volume")
  void loadsRecordsNearTheLimitInLittleMemory() throws IOException {
    Path wide = folder.resolve("wide.csv.gz");
    try (Writer out =
        new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(wide)), UTF_8)) {
      out.write(Fixtures.HEADER + ";Notes\n");
      for (int i = 0; i < 7_000; i++) {
        out.write(
            (i == 0 ? row("1", "2021-03-16", 1) : Fixtures.flagged("2", "2021-03-16"))
                + ";"
                + "x".repeat(99_000)
                + "\n");
      }
    }

    Outcome run =
        Child.run(
            command(
                JAVA,
                "-Xmx600m",
                "-jar",
                JAR,
                "--source",
                wide,
                "--target",
                folder.resolve("table"),
                "--json"));

    assertThat(run.json().get("flagged").asInt()).isEqualTo(6_999);
  }

  @Test
  void packsEachJarWithWhatItIsFor() throws IOException {
    assertThat(classes("bike-count.jar"))
        .allMatch(name -> name.matches("(bikecount|com/glaforge|org/jline)/.*"))
        .noneMatch(name -> name.contains("assertions"));
    assertThat(classes("bike-count-all.jar"))
        .noneMatch(
            name -> name.matches("bikecount/(assertions|benchmark)/.*|org/(junit|assertj)/.*"));
    assertThat(classes("bike-count-assertions.jar"))
        .isNotEmpty()
        .allMatch(name -> name.startsWith("bikecount/assertions/"));
    assertThat(Fixtures.names(Path.of("jars")))
        .contains("delta-spark_2.12-3.3.3.jar", "delta-storage-3.3.3.jar");
  }

  @Test
  void offersAssertionsThatNeedOnlySparkAssertJAndJUnit() throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("Try.java"),
            """
            import bikecount.assertions.*;
            class Try {
              public static void main(String[] args) {
                var spark = SparkSessionExtension.session();
                SparkAssertions.assertThatDataset(spark.range(2)).isEqualTo(spark.range(2)).isEqualTo(spark.range(4));
              }
            }
            """);
    String libraries =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry ->
                    entry.endsWith(".jar")
                        && !entry.matches(
                            ".*(delta|jspecify|picocli|jqwik|archunit|duckdb|bike-count)[^/]*"))
            .collect(joining(File.pathSeparator));

    Outcome run =
        Child.run(
            command(
                JAVA,
                "@src/test/resources/add-opens.options",
                "-cp",
                "target/bike-count-assertions.jar" + File.pathSeparator + libraries,
                program));

    assertThat(run.exited(1).err()).contains("2 of 4 rows differ (50.0%)");
  }

  private static List<String> classes(String jar) throws IOException {
    try (ZipFile zip = new ZipFile("target/" + jar)) {
      return zip.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")).toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bike-count-all.jar", "bike-count.jar"})
  void holdsTheNoticesOfWhatItBundles(String name) throws IOException {
    try (ZipFile jar = new ZipFile(JAR.resolveSibling(name).toFile())) {
      assertThat(jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY.txt")))
          .asString(UTF_8)
          .contains(
              "org.jline:jline-reader:",
              "org.webjars.npm:leaflet:",
              "The ANTLR Project",
              "Arno Unkrig",
              "Luben Karavelov",
              "Barthelemy Dagenais",
              "The LevelDB Authors",
              "Remko Popma",
              "Guillaume Laforge",
              "Redistributions in binary form");
      assertThat(jar.getInputStream(jar.getEntry("META-INF/licenses/Apache-2.0.txt")))
          .asString(UTF_8)
          .contains("END OF TERMS AND CONDITIONS");
    }
  }
}
