package bikecount.load;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import bikecount.model.Counts;
import bikecount.model.Refusal;
import bikecount.model.Storage;
import bikecount.model.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * Where a table is, and what a run keeps beside it.
 *
 * @param name the path as the user gave it, free of secrets
 * @param given that path, made absolute
 * @param table the same, with links followed
 */
record Place(SparkSession spark, FileSystem files, String name, Path given, Path table) {
  static Place of(SparkSession spark, String typed) throws IOException {
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    Path given = Storage.resolve(typed, hadoop);
    Place place =
        new Place(
            spark,
            Storage.fileSystem(given, hadoop),
            Text.withoutSecrets(typed),
            given,
            Storage.canonical(given));
    if (place.table().isRoot() || given.isRoot()) {
      throw place.refusal(
          "it is a root, and the rejects file goes beside the table.\nName a folder in it.");
    }
    return place;
  }

  Path lock() {
    return beside(table, ".", ".lock");
  }

  /** Holds what a run has not finished. It outlives only a run that was killed. */
  Path work() {
    return beside(table, ".", ".work");
  }

  /** The work folder, unless the table is a link to another disk than the rejects file's. */
  Path drafts() {
    return beside(given, ".", ".work");
  }

  Path withSuffix(String suffix) {
    return beside(given, "", suffix);
  }

  List<FileStatus> list(Path folder) throws IOException {
    return Storage.list(files, folder);
  }

  /** All that these days' folders hold, as paths within the table. */
  List<String> filesOn(Set<String> days) throws IOException {
    Set<String> folders = days.stream().map(Days::folder).collect(toSet());
    List<String> paths = new ArrayList<>();
    for (FileStatus folder : list(table)) {
      if (folders.contains(folder.getPath().getName())) {
        list(folder.getPath())
            .forEach(
                file -> paths.add(folder.getPath().getName() + "/" + file.getPath().getName()));
      }
    }
    return paths;
  }

  void deleteIfEmpty(Path folder) throws IOException {
    if (list(folder).isEmpty()) {
      files.delete(folder, false);
    }
  }

  Place requireApartFrom(Set<Path> others, String role) throws IOException {
    Path rejects = Storage.canonical(withSuffix(Storage.REJECTS_SUFFIX));
    for (Path file : others) {
      if (file.toString().startsWith(table + "/") || file.equals(rejects)) {
        throw refusal(
            "the %s %s is inside it, or is its rejects file.\nKeep the %1$s and the table apart."
                .formatted(role, file.getName()));
      }
    }
    return this;
  }

  Refusal refusal(String problem) {
    return Refusal.ofTarget(name, problem);
  }

  Refusal foreign(String entry) {
    return refusal(
        "it holds "
            + entry
            + ", which is no part of a bike count table.\n"
            + "Name a new or empty folder with --target.");
  }

  /** Refuses other columns or types than the table's. Nullability is the writer's own choice. */
  void requireSchema(StructType found) {
    if (!columns(found).equals(columns(Counts.SCHEMA))) {
      throw refusal(
          "its columns are (%s), not (%s).\nName another table with --target."
              .formatted(columns(found), columns(Counts.SCHEMA)));
    }
  }

  private static String columns(StructType schema) {
    return Stream.of(schema.fields())
        .map(field -> field.name() + " " + field.dataType().simpleString())
        .collect(joining(", "));
  }

  private static Path beside(Path path, String prefix, String suffix) {
    return Storage.child(path.getParent(), prefix + path.getName() + suffix);
  }
}
