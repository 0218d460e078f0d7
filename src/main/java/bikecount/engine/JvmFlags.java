package bikecount.engine;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The flags of the second JVM, chosen by the memory there is and the size of the work. */
final class JvmFlags {
  private static final long MEGABYTE = 1 << 20;

  /** From about here the optimizing compiler earns the core that it takes. */
  private static final long LONG_WORK = 100 * MEGABYTE;

  private static final long BYTES_FOR_A_SORT = 16 * MEGABYTE;

  /** With more partitions, Spark's shuffle sorts the rows once more. */
  private static final int MOST_SORTS = 200;

  /** A source makes about this many times the work for the hourly table. */
  private static final int COST_OF_HOURS = 8;

  /** What the two JVMs take besides the heap. */
  private static final long BESIDE_HEAP = 420;

  private JvmFlags() {}

  /** Takes the user's own JVM options, and the job's arguments. */
  static List<String> of(List<String> own, List<String> args) {
    boolean hourly = args.contains("hour") || args.contains("--grain=hour");
    long bytes = sourceBytes(args);
    boolean longWork = bytes * (hourly ? COST_OF_HOURS : 1) > LONG_WORK;
    List<String> flags =
        new ArrayList<>(
            List.of("-XX:+IgnoreUnrecognizedVMOptions", "-XX:ReservedCodeCacheSize=128m"));
    int cores = Runtime.getRuntime().availableProcessors();
    flags.addAll(longWork ? List.of() : List.of("-XX:TieredStopAtLevel=1"));
    if (longWork || hourly) {
      // Smaller sorts, which fit in the heap.
      flags.add(
          "-Dspark.default.parallelism="
              + Math.max(8L * cores, Math.min(bytes / BYTES_FOR_A_SORT, MOST_SORTS)));
    }

    if (!hasAny(own, "-XX:\\+Use\\w+GC")) {
      // Short work needs no collector threads. Long work has enough garbage to share among the
      // cores.
      flags.addAll(
          longWork
              ? List.of("-XX:+UseParallelGC", "-Xmn200m")
              : List.of("-XX:+UseSerialGC", "-Xmn64m"));
    }
    if (!hasAny(own, "-Xm[xs].*|-XX:(Max|Min|Initial)(HeapSize|RAMPercentage|RAMFraction)=.*")) {
      // The heap starts small, and grows only when a collection leaves it full.
      flags.addAll(
          List.of("-Xms" + (longWork ? 400 : 260) + "m", "-Xmx" + heapMegabytes(cores) + "m"));
    }
    // Fewer page faults. Where Linux offers no large pages, Java would warn on standard output.
    if (offersLargePages()) {
      flags.add("-XX:+UseTransparentHugePages");
    }
    // Each full collection for the sake of class space would free nothing.
    flags.add("-XX:MetaspaceSize=256m");
    if (Runtime.version().feature() >= 23) {
      flags.add("--sun-misc-unsafe-memory-access=allow");
    }
    return flags;
  }

  /** Spark fills whatever heap it is given, and spills to disk as fast. Each core needs a share. */
  private static long heapMegabytes(int cores) {
    // Unasked, this JVM has taken a quarter of the machine's or the container's memory.
    long memory = 4 * Runtime.getRuntime().maxMemory() / MEGABYTE;
    return Math.max(400, Math.min(memory - BESIDE_HEAP, 800 + 100L * cores));
  }

  /** A guess from the sources that are local files or folders. A wrong one costs only time. */
  private static long sourceBytes(List<String> args) {
    long bytes = 0;
    for (int i = 0; i < args.size(); i++) {
      if (args.get(i).startsWith("--source=") || (i > 0 && args.get(i - 1).equals("--source"))) {
        File source =
            new File(
                args.get(i).replaceFirst("^--source=", "").replaceFirst("[^/\\\\]*[*?].*", "."));
        for (File file : requireNonNullElse(source.listFiles(), new File[] {source})) {
          bytes +=
              file.length()
                  * (file.getName().endsWith(".gz") || file.getName().endsWith(".zip") ? 5 : 1);
        }
      }
    }
    return bytes;
  }

  private static boolean hasAny(List<String> options, String pattern) {
    return options.stream().anyMatch(option -> option.matches(pattern));
  }

  private static boolean offersLargePages() {
    try {
      return Files.readAllLines(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))
          .get(0)
          .contains("[madvise]");
    } catch (IOException notLinux) {
      return false;
    }
  }
}
