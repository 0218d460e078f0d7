package bikecount.extract.export;

import bikecount.extract.files.FileFinder;
import bikecount.extract.files.FoundFile;
import bikecount.io.Platform;
import bikecount.io.Tasks;
import bikecount.io.Text;
import bikecount.model.Dialect;
import bikecount.model.Export;
import bikecount.model.Grain;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/** The files of one run. */
public final class Source {
  private static final long BYTES_FOR_A_TASK = 4_000_000;
  private static final int MAX_TASKS_FOR_A_FILE = 32;
  private static final int TASKS_FOR_A_CORE = 8;
  private static final int LINES_IN_A_STRIPE = 256;
  private static final int MAX_WARNINGS_FOR_A_SHARE = 20;

  /** One task's share of a file: every nth stripe of its lines. */
  record Share(int file, int stripe, int of) implements Serializable {
    boolean has(long line) {
      return line / LINES_IN_A_STRIPE % of == stripe;
    }
  }

  private final Platform platform;
  private final FileOpener files;
  private final Dialect dialect;
  private final FileFinder finder;
  private final List<FoundFile> found;
  private final CollectionAccumulator<List<String>> noticed = new CollectionAccumulator<>();

  private Source(Platform platform, Dialect dialect, FileFinder finder, List<FoundFile> found) {
    this.platform = platform;
    this.dialect = dialect;
    this.finder = finder;
    this.found = found;
    files = new FileOpener(found, new SerializableConfiguration(platform.hadoop()), dialect);
  }

  /** Finds or downloads each file, and refuses one that has no header or no row. */
  public static Source open(
      Platform platform, List<String> sources, Dialect dialect, Consumer<String> progress) {
    FileFinder finder = new FileFinder("--source", platform.hadoop(), progress);
    new LinkedHashSet<>(sources).forEach(finder::add);
    Source source = new Source(platform, dialect, finder, finder.files());
    source.found.forEach(file -> source.export(file).check());
    progress.accept("Reading the source");
    return source;
  }

  /** Those of its files that have the 24 hours, if any does. Nothing is downloaded again. */
  public Optional<Source> withHours() {
    List<FoundFile> hourly = found.stream().filter(file -> export(file).hasHours()).toList();
    return hourly.isEmpty()
        ? Optional.empty()
        : Optional.of(new Source(platform, dialect, finder, hourly));
  }

  private ExportFile export(FoundFile file) {
    return new ExportFile(file.name(), () -> file.open(platform.hadoop()), dialect);
  }

  /**
   * Every data row, in the columns of {@link Export#SCHEMA}. The tasks that share a large file each
   * pass over all of its lines, which is cheap, so none can be wrong about where a row starts.
   */
  public Dataset<Row> rows(Grain grain) {
    SparkSession spark = platform.spark();
    if (!platform.onOneMachine()) {
      finder.spooled().forEach(file -> spark.sparkContext().addFile(file.toUri().toString()));
    }
    int cores = cores();
    List<Share> shares = new ArrayList<>();
    for (int file = 0; file < files.all().size(); file++) {
      long tasks =
          Math.max(1, Math.min(cores, files.all().get(file).textSize() / BYTES_FOR_A_TASK));
      for (int stripe = 0; stripe < tasks; stripe++) {
        shares.add(new Share(file, stripe, (int) tasks));
      }
    }
    if (!noticed.isRegistered()) {
      spark.sparkContext().register(noticed);
    }
    // The shares go with the function: as data they would meet Kryo, which takes no record.
    return spark.createDataFrame(
        Tasks.numbers(spark, shares.size(), Math.min(shares.size(), TASKS_FOR_A_CORE * cores))
            .flatMap(reader(shares, files, grain, noticed)),
        Export.SCHEMA);
  }

  /**
   * Adds {@link Export#FILE_NAME} and {@link Export#RAW} to some of those rows. To find a few again
   * costs less than to carry the text of all through the shuffle.
   */
  public Dataset<Row> withRawText(Dataset<Row> rows) {
    return RawTextFinder.addTo(rows, files, Math.min(files.all().size(), cores()));
  }

  private int cores() {
    return Math.min(
        platform.spark().sparkContext().defaultParallelism(),
        platform.onOneMachine()
            ? Runtime.getRuntime().availableProcessors()
            : MAX_TASKS_FOR_A_FILE);
  }

  private static FlatMapFunction<Integer, Row> reader(
      List<Share> shares,
      FileOpener files,
      Grain grain,
      CollectionAccumulator<List<String>> noticed) {
    return number -> {
      Share share = shares.get(number);
      ExportFile file = files.get(share.file());
      Set<String> told = new HashSet<>();
      Consumer<String> warnings =
          warning -> {
            if (told.size() < MAX_WARNINGS_FOR_A_SHARE && told.add(warning)) {
              noticed.add(List.of(warning, file.name()));
            }
          };
      ExportReader reader = ExportReader.open(file, share.file(), grain, share::has, warnings);
      // Weakly, since one task may read thousands of files, and each closes itself at its end.
      WeakReference<ExportReader> open = new WeakReference<>(reader);
      TaskContext.get()
          .addTaskCompletionListener(
              (TaskCompletionListener)
                  task -> Optional.ofNullable(open.get()).ifPresent(ExportReader::close));
      return reader;
    };
  }

  public List<String> names() {
    return found.stream().map(FoundFile::name).toList();
  }

  /** The names in the order that {@link Export#FILE} counts them. */
  public List<String> namesInOrder() {
    return files.all().stream().map(FoundFile::name).toList();
  }

  /** The first few names, for a message. */
  public String name() {
    return Text.some(names(), 3);
  }

  /** Where the files are, downloads and pipes aside. */
  public Set<Path> paths() {
    return finder.paths();
  }

  /**
   * What was skipped and, once the rows have been read, what was ignored or not known: each once.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!finder.skipped().isEmpty()) {
      warnings.add(
          "Skipped what is not a CSV export by its name: %s. To load one, name it with --source."
              .formatted(Text.some(finder.skipped(), 10)));
    }
    Map<String, Set<String>> names = new TreeMap<>();
    for (List<String> one : noticed.value()) {
      names.computeIfAbsent(one.get(0), warning -> new TreeSet<>()).add(one.get(1));
    }
    names.forEach(
        (warning, some) -> warnings.add(warning + " in " + Text.some(List.copyOf(some), 5) + "."));
    return warnings;
  }
}
