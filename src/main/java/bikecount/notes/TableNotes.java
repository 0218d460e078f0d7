package bikecount.notes;

import bikecount.io.Platform;
import bikecount.io.SideFile;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.table.Location;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The notes that a user has for one table, checked against its loops. */
public final class TableNotes {
  private static final int MOST_NAMED = 20;

  /** The file that a run took its notes from. */
  public record Origin(String name, int lines) {}

  private final Dataset<Row> counts;
  private final BuiltInNotes builtIn = NotesFile.builtIn();
  private final List<String> warnings = new ArrayList<>();
  private List<Note> own = List.of();
  private Set<Path> paths = Set.of();
  private @Nullable Origin origin;

  private TableNotes(Dataset<Row> counts) {
    this.counts = counts;
  }

  /**
   * Reads the file or URL that is named or, if that is null, any file of notes beside the table.
   */
  public static TableNotes read(Location table, Dataset<Row> counts, @Nullable String named)
      throws IOException {
    TableNotes notes = new TableNotes(counts);
    if (named != null) {
      notes.read(table.platform(), named, Text.withoutSecrets(named));
    } else {
      table
          .findBeside(SideFile.NOTES)
          .ifPresent(
              path -> notes.read(table.platform(), path, table.nameWithSuffix(SideFile.NOTES)));
    }
    return notes;
  }

  private void read(Platform platform, String path, String name) {
    Set<String> loops = new HashSet<>(Counts.loopsOf(counts));
    NotesFile file = NotesFile.read(platform, path, loops, warnings::add);
    own = builtIn.withoutCopies(file.notes());
    paths = file.paths();
    origin = new Origin(name, file.lineCount());
    warnOfUnknownLoops(loops);
    warnOfUnknownValues(loops);
  }

  /** Null if the user has no file of notes. */
  public @Nullable Origin origin() {
    return origin;
  }

  /** The user's notes, as an analysis takes them. */
  public @Nullable Dataset<Row> frame() {
    return own.isEmpty() ? null : NotesFrame.of(counts.sparkSession(), own);
  }

  /**
   * The view {@code notes}: the built-in ones whose loops the table has, and then the user's. Lazy.
   */
  public Dataset<Row> view() {
    return NotesFrame.of(counts.sparkSession(), builtIn.leftBy(own).notes())
        .join(counts.select(Counts.LOOP).distinct(), Counts.LOOP, "left_semi")
        .orderBy(Counts.LOOP)
        .union(NotesFrame.of(counts.sparkSession(), own));
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Where the file is, unless it is a download or a pipe. */
  public Set<Path> paths() {
    return paths;
  }

  /** The portal drops a loop that is retired or has a new number, so those may well be absent. */
  private void warnOfUnknownLoops(Set<String> loops) {
    Set<String> unknown = new TreeSet<>(own.stream().map(Note::loop).toList());
    unknown.removeIf(loop -> loops.contains(loop) || loop.equals(Note.EVERY_LOOP));
    for (Note note : own) {
      if (note.kind() == Note.Kind.RETIRED || note.kind() == Note.Kind.SAME_AS) {
        unknown.remove(note.loop());
      }
      if (note.kind() == Note.Kind.SAME_AS) {
        unknown.remove(note.value());
      }
    }
    if (!unknown.isEmpty()) {
      warnings.add(
          "The notes name %s that the table lacks: %s."
              .formatted(
                  Text.plural(unknown.size(), "loop"),
                  Text.some(List.copyOf(unknown), MOST_NAMED)));
    }
  }

  /** With a mistyped value, a loop only changes its number, and its bikes still count twice. */
  private void warnOfUnknownValues(Set<String> loops) {
    List<String> pairs =
        own.stream()
            .filter(note -> note.kind() == Note.Kind.SAME_AS)
            .filter(note -> loops.contains(note.loop()) && !loops.contains(note.value()))
            .map(note -> note.loop() + " same-as " + note.value())
            .distinct()
            .toList();
    if (!pairs.isEmpty()) {
      warnings.add(
          "The notes give days to a loop that the table lacks: %s. Check the value."
              .formatted(Text.some(pairs, MOST_NAMED)));
    }
  }
}
