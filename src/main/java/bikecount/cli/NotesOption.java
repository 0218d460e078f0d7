package bikecount.cli;

import bikecount.analysis.Analysis;
import bikecount.analysis.NotesFrame;
import bikecount.extract.NotesFile;
import bikecount.io.SideFile;
import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.BuiltInNotes;
import bikecount.model.Counts;
import bikecount.model.Note;
import bikecount.table.Location;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a table's notes. */
final class NotesOption {
  private static final int MOST_NAMED = 20;

  @Option(
      names = "--notes",
      paramLabel = "PATH",
      converter = Converters.NotBlank.class,
      description =
          "A file or URL of notes, which follow the built-in ones. Default: <target>.notes.csv, if"
              + " it is there.")
  private @Nullable String path;

  private @Nullable NotesFile file;

  /** Reads the user's notes if there are any, and tells of them. */
  Analysis analysis(Location table, Dataset<Row> counts, Terminal terminal, Consumer<String> teller)
      throws IOException {
    BuiltInNotes builtIn = NotesFile.builtIn();
    Path usual = table.withSuffix(SideFile.NOTES);
    if (path == null && !table.files().exists(usual)) {
      return new Analysis(counts, builtIn, null);
    }
    String name = path == null ? table.nameWithSuffix(SideFile.NOTES) : path;
    String place = path != null || Storage.isLocal(usual) ? name : usual.toString();
    Set<String> loops = loopsOf(counts);
    file = NotesFile.read(table.platform(), place, loops, terminal::warn);
    List<Note> own = builtIn.withoutCopies(file.notes());
    warnOfUnknownLoops(own, loops, terminal);
    warnOfUnknownValues(own, loops, terminal);
    teller.accept(
        Text.forTerminal(
            "Using %s from %s."
                .formatted(Text.plural(file.lineCount(), "note"), Text.withoutSecrets(name))));
    return new Analysis(counts, builtIn, NotesFrame.of(table.spark(), own));
  }

  /**
   * The view {@code notes}: the built-in ones whose loops the table has, and then the user's. Lazy.
   */
  Dataset<Row> view(Dataset<Row> counts) {
    BuiltInNotes builtIn = NotesFile.builtIn();
    List<Note> own = builtIn.withoutCopies(file == null ? List.of() : file.notes());
    return NotesFrame.of(counts.sparkSession(), builtIn.leftBy(own).notes())
        .join(counts.select(Counts.LOOP).distinct(), Counts.LOOP, "left_semi")
        .orderBy(Counts.LOOP)
        .union(NotesFrame.of(counts.sparkSession(), own));
  }

  private static Set<String> loopsOf(Dataset<Row> counts) {
    return new HashSet<>(
        counts.select(Counts.LOOP).distinct().as(Encoders.STRING()).collectAsList());
  }

  /** The portal drops a loop that is retired or has a new number, so those may well be absent. */
  private static void warnOfUnknownLoops(List<Note> notes, Set<String> loops, Terminal terminal) {
    Set<String> unknown = new TreeSet<>(notes.stream().map(Note::loop).toList());
    unknown.removeIf(loop -> loops.contains(loop) || loop.equals(Note.EVERY_LOOP));
    for (Note note : notes) {
      if (note.kind() == Note.Kind.RETIRED || note.kind() == Note.Kind.SAME_AS) {
        unknown.remove(note.loop());
      }
      if (note.kind() == Note.Kind.SAME_AS) {
        unknown.remove(note.value());
      }
    }
    if (!unknown.isEmpty()) {
      terminal.warn(
          "The notes name %s that the table lacks: %s."
              .formatted(
                  Text.plural(unknown.size(), "loop"),
                  Text.some(List.copyOf(unknown), MOST_NAMED)));
    }
  }

  /** With a mistyped value, a loop only changes its number, and its bikes still count twice. */
  private static void warnOfUnknownValues(List<Note> notes, Set<String> loops, Terminal terminal) {
    List<String> pairs =
        notes.stream()
            .filter(note -> note.kind() == Note.Kind.SAME_AS)
            .filter(note -> loops.contains(note.loop()) && !loops.contains(note.value()))
            .map(note -> note.loop() + " same-as " + note.value())
            .distinct()
            .toList();
    if (!pairs.isEmpty()) {
      terminal.warn(
          "The notes give days to a loop that the table lacks: %s. Check the value."
              .formatted(Text.some(pairs, MOST_NAMED)));
    }
  }

  boolean hasFile() {
    return file != null;
  }

  boolean isAt(Path place) {
    return file != null && file.paths().contains(place);
  }
}
