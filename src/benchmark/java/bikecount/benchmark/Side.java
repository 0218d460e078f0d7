package bikecount.benchmark;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.duckdb.DuckDBDriver;

/** A program that the benchmark times. */
record Side(String name, List<String> start, Kind kind) {
  enum Kind {
    JOB,
    OTHER_BUILD,
    RECIPE,
    DUCKDB,
    POLARS
  }

  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  static List<Side> all(String otherJar, String python) {
    String stockJars =
        String.join(
            File.pathSeparator, "target/test-classes", "target/spark-home/jars/*", "jars/*");
    String duckDb =
        DuckDBDriver.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    return Stream.of(
            new Side("Job", List.of(JAVA, "-jar", "target/bike-count-all.jar"), Kind.JOB),
            new Side("Other build", List.of(JAVA, "-jar", otherJar), Kind.OTHER_BUILD),
            new Side(
                "Recipe",
                List.of(
                    JAVA,
                    "@src/test/resources/add-opens.options",
                    "-cp",
                    stockJars,
                    PlainRecipe.class.getName()),
                Kind.RECIPE),
            new Side(
                "DuckDB",
                List.of(
                    JAVA,
                    "-cp",
                    "target/test-classes" + File.pathSeparator + duckDb,
                    DuckDbPeer.class.getName()),
                Kind.DUCKDB),
            new Side("Polars", List.of(python, "src/benchmark/python/polars_peer.py"), Kind.POLARS))
        .filter(side -> !side.start().contains("none"))
        .toList();
  }

  /** The job's arguments are for the job alone: its peers only ever load. */
  List<String> command(Path source, Path table, List<String> arguments) {
    List<String> command = new ArrayList<>(start);
    switch (kind) {
      case RECIPE -> command.addAll(List.of(source.toString(), table.toString(), "delta"));
      case DUCKDB, POLARS -> command.addAll(List.of(source.toString(), table.toString()));
      default -> {
        command.addAll(arguments);
        command.addAll(List.of("--target", table.toString()));
        command.addAll(source == null ? List.of() : List.of("--source", source.toString()));
      }
    }
    return command;
  }
}
