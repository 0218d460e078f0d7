package bikecount.engine;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Loads the classes of Spark's planner on a spare core, while Spark starts on the other. */
final class Preloader {
  /** In the order of their first use. A run needs about half of each. */
  private static final List<String> PACKAGES =
      List.of(
          "org/apache/spark/sql/types/",
          "org/apache/spark/sql/catalyst/expressions/",
          "org/apache/spark/sql/catalyst/analysis/",
          "org/apache/spark/sql/catalyst/plans/logical/",
          "org/apache/spark/sql/catalyst/optimizer/",
          "org/apache/spark/sql/execution/",
          "org/codehaus/janino/",
          "scala/reflect/api/",
          "scala/reflect/internal/",
          "org/apache/parquet/column/values/bitpacking/");

  private Preloader() {}

  static void start() {
    Thread thread = new Thread(Preloader::load, "preloader");
    thread.setDaemon(true);
    thread.start();
  }

  private static void load() {
    try (ZipFile jar = new ZipFile(System.getProperty("java.class.path"))) {
      Map<String, List<String>> byPackage =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class"))
              .collect(groupingBy(name -> name.substring(0, name.lastIndexOf('/') + 1)));
      for (String folder : PACKAGES) {
        for (String file : byPackage.getOrDefault(folder, List.of())) {
          // Not initialized: two threads in Scala's initializers can deadlock.
          Class.forName(
              file.replace(".class", "").replace('/', '.'),
              false,
              Preloader.class.getClassLoader());
        }
      }
    } catch (IOException | ClassNotFoundException | LinkageError notOurJar) {
      // The run loads what it needs by itself.
    }
  }
}
