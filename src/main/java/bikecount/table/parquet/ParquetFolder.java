package bikecount.table.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import bikecount.io.Storage;
import bikecount.model.Refusal;
import bikecount.model.Shape;
import bikecount.table.DataFile;
import bikecount.table.Location;
import bikecount.table.Manifest;
import bikecount.table.Snapshot;
import bikecount.table.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.slf4j.LoggerFactory;

/** Tells from the folder of a Parquet table what it holds, and what it has lost. */
record ParquetFolder(Location location) {
  /** An empty table is this one file, so that readers still find its columns. */
  static final String EMPTY = "empty.parquet";

  private static final Pattern DATA = Pattern.compile("[^._].*\\.parquet");
  private static final Pattern MARKER =
      Pattern.compile(
          "_SUCCESS|_(common_)?metadata|_(started|committed)_.*|\\..*\\.crc|\\.gitkeep|"
              + Pattern.quote(Manifest.FILE));

  /** Refuses a folder that holds anything of substance besides the table's data files. */
  Store.State state() throws IOException {
    Map<String, FileStatus> files = dataFiles();
    StringJoiner listing = new StringJoiner("\n");
    Map<String, Long> sizes = new TreeMap<>();
    for (Map.Entry<String, FileStatus> entry : files.entrySet()) {
      String path = entry.getKey();
      FileStatus file = entry.getValue();
      String folder = path.equals(EMPTY) ? location.table().getName() + "/" : "";
      listing.add(folder + path + " " + file.getLen() + " " + file.getModificationTime());
      sizes.put(path, file.getLen());
    }
    String fingerprint = UUID.nameUUIDFromBytes(listing.toString().getBytes(UTF_8)).toString();
    return new Store.State(files.isEmpty() ? "" : fingerprint, null, sizes);
  }

  /** By their paths within the table. */
  private Map<String, FileStatus> dataFiles() throws IOException {
    Map<String, FileStatus> files = new LinkedHashMap<>();
    for (FileStatus entry : location.list(location.table())) {
      String name = entry.getPath().getName();
      if (entry.isDirectory() && location.isDayFolder(name)) {
        addDay(entry.getPath(), files);
      } else if (name.equals(EMPTY)) {
        files.put(name, entry);
      } else if (!isIgnored(name)) {
        throw refusalOf(name);
      }
    }
    return files;
  }

  private void addDay(Path folder, Map<String, FileStatus> files) throws IOException {
    for (FileStatus file : location.list(folder)) {
      String name = file.getPath().getName();
      if (!file.isDirectory() && DATA.matcher(name).matches() && !Storage.isLitter(name)) {
        files.put(folder.getName() + "/" + name, file);
      } else if (!isIgnored(name)) {
        throw location.foreign(folder.getName() + "/" + name);
      }
    }
  }

  private Refusal refusalOf(String name) {
    if (name.endsWith(".parquet") || name.contains("=")) {
      return location.refusal(
          "it holds %s, so it is no table partitioned by date.\nName another table."
              .formatted(name));
    }
    return location.foreign(name);
  }

  Snapshot snapshot(Store.State state, Shape expected) throws IOException {
    List<DataFile> files = new ArrayList<>(files(requireNonNull(state.files())));
    Optional<Manifest> manifest = Manifest.read(location);
    List<DataFile> damaged = new ArrayList<>();
    boolean allOurs = manifest.isPresent();
    if (manifest.isPresent() && !manifest.get().describes(state)) {
      Set<String> rewritten = rewrittenDays(manifest.get(), files);
      damaged.addAll(lost(manifest.get(), state.files(), rewritten));
      Set<String> paths = damaged.stream().map(DataFile::path).collect(toSet());
      files.removeIf(file -> paths.contains(file.path()));
      allOurs = rewritten.isEmpty();
    }

    Optional<StructType> schema =
        allOurs || files.isEmpty() ? Optional.of(expected.schema()) : schema(files, expected);
    if (schema.isEmpty()) {
      // Spark has failed on the table, perhaps on a cut file whose size nobody recorded.
      List<DataFile> cut = cutAmong(files);
      files.removeAll(cut);
      damaged.addAll(cut);
      schema =
          files.isEmpty() && manifest.isPresent()
              ? Optional.of(expected.schema())
              : schema(files, expected);
    }
    if (schema.isEmpty()) {
      throw location.refusal(
          "its files are damaged, or differ in their columns.\nName another table.");
    }
    files.removeIf(file -> file.path().equals(EMPTY));
    return Snapshot.ofParquet(location, schema.get(), files, damaged);
  }

  /** A day with a file that the job never wrote is another writer's work, and no loss. */
  private static Set<String> rewrittenDays(Manifest manifest, List<DataFile> files) {
    Map<String, Long> written = requireNonNullElse(manifest.files(), Map.of());
    return files.stream()
        .filter(file -> !written.containsKey(file.path()))
        .map(DataFile::day)
        .collect(toSet());
  }

  private List<DataFile> cutAmong(List<DataFile> files) throws IOException {
    List<DataFile> cut = new ArrayList<>();
    for (DataFile file : files) {
      if (!Storage.isWholeParquet(location.files(), location.file(file.path()))) {
        cut.add(file);
      }
    }
    return cut;
  }

  /** The files that the job wrote and that are now gone or of another size. */
  private List<DataFile> lost(Manifest manifest, Map<String, Long> sizes, Set<String> rewritten) {
    // Format 1 lists only the days.
    List<DataFile> written =
        manifest.files() != null
            ? files(manifest.files())
            : manifest.days().stream()
                .map(day -> new DataFile(location.dayFolder(day.day()), day.day(), 0, ""))
                .toList();
    return written.stream()
        .filter(
            file ->
                !file.path().equals(EMPTY) && !Objects.equals(sizes.get(file.path()), file.size()))
        .filter(file -> sizes.containsKey(file.path()) || !rewritten.contains(file.day()))
        .toList();
  }

  private List<DataFile> files(Map<String, Long> sizes) {
    return sizes.entrySet().stream()
        .map(file -> new DataFile(file.getKey(), dayOf(file.getKey()), file.getValue(), ""))
        .toList();
  }

  private String dayOf(String path) {
    return path.equals(EMPTY) ? "" : location.dayOf(StringUtils.substringBefore(path, "/"));
  }

  /** The columns that the files have, if they can be told. */
  private Optional<StructType> schema(List<DataFile> files, Shape expected) {
    if (files.stream().anyMatch(file -> file.size() == 0)) {
      return Optional.empty();
    }
    StructType found;
    try {
      found =
          Storage.parquetReader(location.spark())
              .option("mergeSchema", true)
              .parquet(location.uris(files))
              .schema();
    } catch (Exception e) {
      LoggerFactory.getLogger(ParquetFolder.class).warn("Could not read the columns", e);
      return Optional.empty();
    }
    // The folders give the date, and so the files need not.
    List<StructField> fields = new ArrayList<>(List.of(found.fields()));
    fields.removeIf(field -> field.name().equals(expected.partition()));
    fields.add(
        Math.min(expected.schema().fieldIndex(expected.partition()), fields.size()),
        expected.schema().apply(expected.partition()));
    return Optional.of(DataTypes.createStructType(fields));
  }

  private static boolean isIgnored(String name) {
    return MARKER.matcher(name).matches() || Storage.isLitter(name);
  }
}
