package bikecount.cli;

import static org.apache.spark.sql.functions.col;

import bikecount.analysis.Analysis;
import bikecount.extract.NotesFile;
import bikecount.io.SideFile;
import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.model.Note;
import bikecount.table.Location;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a table's notes. */
final class NotesOption {
  @Option(
      names = "--notes",
      paramLabel = "PATH",
      converter = Converters.NotBlank.class,
      description = "A file or URL of notes. Default: <target>.notes.csv, if it is there.")
  private @Nullable String path;

  private @Nullable NotesFile file;

  /** Reads the notes if there are any, and tells the user of them. */
  Analysis analysis(Location table, Dataset<Row> counts, Terminal terminal, Consumer<String> teller)
      throws IOException {
    Path usual = table.withSuffix(SideFile.NOTES);
    if (path == null && !table.files().exists(usual)) {
      return new Analysis(counts);
    }
    String name = path == null ? table.nameWithSuffix(SideFile.NOTES) : path;
    file =
        NotesFile.read(
            table.platform(),
            path != null || Storage.isLocal(usual) ? name : usual.toString(),
            terminal::warn);
    Set<String> lacking = new TreeSet<>(file.notes().stream().map(Note::loop).toList());
    // The portal drops a loop that is retired or has a new number.
    file.notes().stream()
        .filter(note -> note.kind() == Note.Kind.RETIRED || note.kind() == Note.Kind.SAME_AS)
        .forEach(
            note ->
                lacking.removeIf(loop -> loop.equals(note.loop()) || loop.equals(note.value())));
    if (!lacking.isEmpty()) {
      counts
          .select(Counts.LOOP)
          .filter(col(Counts.LOOP).isInCollection(lacking))
          .distinct()
          .collectAsList()
          .forEach(row -> lacking.remove(row.getString(0)));
    }
    if (!lacking.isEmpty()) {
      terminal.warn(
          "The notes name %s that the table lacks: %s."
              .formatted(Text.plural(lacking.size(), "loop"), Text.some(List.copyOf(lacking), 20)));
    }
    teller.accept(
        Text.forTerminal(
            "Using %s from %s."
                .formatted(Text.plural(file.rows(), "note"), Text.withoutSecrets(name))));
    return new Analysis(counts, Analysis.frameOf(table.spark(), file.notes()));
  }

  boolean isAt(Path place) {
    return file != null && file.paths().contains(place);
  }
}
