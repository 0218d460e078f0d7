package bikecount.engine;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The flags of the second JVM, chosen by the memory there is and the size of the work. */
final class JvmFlags {
  private static final long MEGABYTE = 1 << 20;

  /** From about here the optimizing compiler earns the core that it takes. */
  private static final long LONG_WORK = 100 * MEGABYTE;

  /** The same for the data files of a table that is filled. It is about 600,000 rows. */
  private static final long LARGE_TABLE = 10 * MEGABYTE;

  private static final long BYTES_FOR_A_SORT = 16 * MEGABYTE;
  private static final long SORTS_FOR_A_CORE = 8;

  /** Of a gzip file or a zip archive of counts. */
  private static final int PACKING = 5;

  /** With more partitions, Spark's shuffle sorts the rows once more. */
  private static final int MOST_SORTS = 200;

  /** A source makes about this many times the work for the hourly table. */
  private static final int COST_OF_HOURS = 8;

  /** What the two JVMs take besides the heap. */
  private static final long BESIDE_HEAP = 420;

  /**
   * Left alone, the optimizing compiler takes half of a large load's processor time. With these it
   * compiles only code that is ten times as hot, and in smaller pieces.
   */
  private static final List<String> THRIFTY_OPTIMIZER =
      List.of(
          "-XX:Tier4InvocationThreshold=50000",
          "-XX:Tier4MinInvocationThreshold=6000",
          "-XX:Tier4CompileThreshold=150000",
          "-XX:Tier4BackEdgeThreshold=200000",
          "-XX:MaxInlineLevel=6",
          "-XX:InlineSmallCode=1000");

  private JvmFlags() {}

  /** Takes the user's own JVM options, and the job's arguments. */
  static List<String> of(List<String> own, List<String> args) {
    long bytes = valuesOf("--source", args).mapToLong(JvmFlags::guessBytes).sum();
    boolean byHour = valuesOf("--grain", args).anyMatch("hour"::equalsIgnoreCase);
    boolean longWork = bytes * (byHour ? COST_OF_HOURS : 1) > LONG_WORK || fillsALargeTable(args);
    int cores = Runtime.getRuntime().availableProcessors();
    List<String> flags =
        new ArrayList<>(
            List.of("-XX:+IgnoreUnrecognizedVMOptions", "-XX:ReservedCodeCacheSize=128m"));
    if (longWork) {
      // Smaller sorts, which fit in the heap.
      long sorts =
          Math.max(SORTS_FOR_A_CORE * cores, Math.min(bytes / BYTES_FOR_A_SORT, MOST_SORTS));
      flags.add("-Dspark.default.parallelism=" + sorts);
      flags.addAll(THRIFTY_OPTIMIZER);
    } else {
      flags.add("-XX:TieredStopAtLevel=1");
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

  /**
   * The flags are chosen before the command line is parsed, so a wrong guess must cost only time.
   */
  private static Stream<String> valuesOf(String option, List<String> args) {
    List<String> values = new ArrayList<>();
    for (int i = 0; i < args.size(); i++) {
      if (args.get(i).startsWith(option + "=")) {
        values.add(args.get(i).substring(option.length() + 1));
      } else if (args.get(i).equals(option) && i + 1 < args.size()) {
        values.add(args.get(i + 1));
      }
    }
    return values.stream();
  }

  /** The text in a source that is a local file or folder. A glob stands for its folder. */
  private static long guessBytes(String source) {
    File named = new File(source.replaceFirst("[^/\\\\]*[*?].*", "."));
    long bytes = 0;
    for (File file : requireNonNullElse(named.listFiles(), new File[] {named})) {
      boolean packed = file.getName().endsWith(".gz") || file.getName().endsWith(".zip");
      bytes += packed ? PACKING * file.length() : file.length();
    }
    return bytes;
  }

  /** Any one date stands for all of a local table's. The other commands end too soon to gain. */
  private static boolean fillsALargeTable(List<String> args) {
    return args.indexOf("fill") == 0
        && valuesOf("--target", args)
            .map(table -> new File(table).listFiles((folder, name) -> name.startsWith("date=")))
            .filter(dates -> dates != null && dates.length > 0)
            .anyMatch(dates -> dates.length * guessBytes(dates[0].getPath()) > LARGE_TABLE);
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
