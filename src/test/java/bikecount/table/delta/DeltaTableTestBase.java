package bikecount.table.delta;

import static bikecount.Fixtures.export;
import static bikecount.Fixtures.row;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.assertions.SparkSessionExtension;
import io.delta.tables.DeltaTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.delta.DeltaLog;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives each test a Delta table of its own, with one row: loop 1 has a total of 1 on {@link #DAY}.
 */
abstract class DeltaTableTestBase {
  static final String DAY = "2021-01-01";

  @TempDir private static Path shared;

  final SparkSession spark = SparkSessionExtension.session();
  @TempDir Path folder;
  Path table;

  @BeforeAll
  static void loadOnce() throws IOException {
    Job.load(export(shared, row("1", DAY, 1)), shared.resolve("table")).exited(0);
  }

  @BeforeEach
  void copyTable() throws IOException {
    table = folder.resolve("table");
    FileUtils.copyDirectory(shared.resolve("table").toFile(), table.toFile());
  }

  /** Makes all that has happened to the table so many days older. */
  void age(int days) throws IOException {
    long millis = Duration.ofDays(days).toMillis();
    for (String name : Fixtures.files(table).keySet()) {
      Path file = table.resolve(name);
      FileTime time = FileTime.fromMillis(Files.getLastModifiedTime(file).toMillis() - millis);
      if (name.matches("_delta_log/\\d+\\.json")) {
        Files.writeString(
            file,
            Pattern.compile("(?<=imestamp\":)\\d+")
                .matcher(Files.readString(file))
                .replaceAll(found -> "" + (Long.parseLong(found.group()) - millis)));
      }
      Files.setLastModifiedTime(file, time);
    }
    DeltaLog.clearCache();
  }

  String properties() {
    return DeltaTable.forPath(spark, table.toString())
        .detail()
        .select("properties")
        .head()
        .toString();
  }

  /** Runs a statement in which T stands for the table. */
  void sql(String statement) {
    spark.sql(statement.replaceAll("\\bT\\b", Matcher.quoteReplacement("delta.`" + table + "`")));
  }

  void alter(String change) {
    sql("ALTER TABLE T " + change);
  }

  Path logFile(int version, String suffix) {
    return table.resolve("_delta_log/%020d.%s".formatted(version, suffix));
  }

  /** Commits these lines as another writer would. */
  void commit(int version, String... actions) throws IOException {
    Files.write(logFile(version, "json"), List.of(actions));
  }

  /** Each row that show prints, as "loop date total". */
  List<String> shown(Object... options) {
    return run("show", "--csv", List.of(options))
        .exited(0)
        .out()
        .lines()
        .skip(1)
        .map(line -> line.replaceFirst("(\\d+),[^,]*,(\\d+),([^,]*),.*", "$1 $3 $2"))
        .toList();
  }

  Outcome load(Object... rows) throws IOException {
    return Job.load(export(folder, rows), table);
  }

  Outcome run(Object... args) {
    return Job.run(List.of(args), "--target", table);
  }
}
