package bikecount.cli;

import bikecount.analysis.AnalysedTable;
import bikecount.io.Platform;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.notes.TableNotes;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a table's notes. */
final class NotesOption {
  @Option(
      names = "--notes",
      paramLabel = "PATH",
      converter = Converters.NotBlank.class,
      description =
          "A file or URL of notes, which follow the built-in ones. Default: <target>.notes.csv, if"
              + " it is there.")
  @Nullable String path;

  /** Opens the table of counts together with these notes. */
  AnalysedTable open(TargetOption target, Platform platform) throws IOException {
    return AnalysedTable.open(target.find(platform, Counts.COUNTED), path);
  }

  /** Tells which file a run took its notes from, if any. */
  static void tell(TableNotes.@Nullable Origin notes, Consumer<String> teller) {
    if (notes != null) {
      teller.accept(
          Text.forTerminal(
              "Using %s from %s.".formatted(Text.plural(notes.lines(), "note"), notes.name())));
    }
  }
}
