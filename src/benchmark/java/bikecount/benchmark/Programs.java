package bikecount.benchmark;

import bikecount.Job;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.duckdb.DuckDBDriver;

/**
 * The command lines of what the benchmark times.
 *
 * @param otherJar another build's all-in-one jar, or "none"
 * @param python one that has Polars, or "none"
 */
record Programs(String otherJar, String python) {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String STOCK_JARS =
      String.join(File.pathSeparator, "target/test-classes", "target/spark-home/jars/*", "jars/*");

  static List<String> job(Object... args) {
    return Job.words(JAVA, "-jar", "target/bike-count-all.jar", List.of(args));
  }

  static List<String> recipe(Path source, Path table) {
    return onStockSpark(STOCK_JARS, PlainRecipe.class, source, table, "delta");
  }

  static List<String> javaMethod(String name, Path input) {
    return onStockSpark(
        STOCK_JARS + File.pathSeparator + "target/bike-count.jar", JavaMethods.class, name, input);
  }

  private static List<String> onStockSpark(String jars, Class<?> main, Object... args) {
    return Job.words(
        JAVA, "@src/test/resources/add-opens.options", "-cp", jars, main.getName(), List.of(args));
  }

  static List<String> duckDb(Path source, Path table) {
    String jar = DuckDBDriver.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    return Job.words(
        JAVA,
        "-cp",
        "target/test-classes" + File.pathSeparator + jar,
        DuckDbPeer.class.getName(),
        source,
        table);
  }

  boolean hasPolars() {
    return !python.equals("none");
  }

  List<String> polars(Path source, Path table) {
    return Job.words(python, "src/benchmark/python/polars_peer.py", source, table);
  }

  boolean hasOtherJar() {
    return !otherJar.equals("none");
  }

  /**
   * A morning's work as five commands, with every option spelled out, so that any build can do it.
   */
  List<List<String>> fiveCommands(Path source, Path table) throws IOException {
    String hours = table + ".hours";
    List<List<Object>> commands =
        List.of(
            List.of(
                "--source",
                source,
                "--mode",
                "archive",
                "--max-missing-hours",
                5,
                "--target",
                table),
            List.of(
                Input.withHours(source), "--mode", "archive", "--grain", "hour", "--target", hours),
            List.of("fill", "--mend", "--target", table),
            List.of("check", "--alert-once", 7, "--target", table),
            List.of("report", "--hours", hours, "--target", table));
    return commands.stream().map(args -> Job.words(JAVA, "-jar", otherJar, args)).toList();
  }
}
