package bikecount.notes;

import static java.util.Objects.requireNonNull;

import bikecount.extract.csv.CsvTable;
import bikecount.extract.csv.DateEvidence;
import bikecount.extract.csv.Dates;
import bikecount.extract.files.FileFinder;
import bikecount.extract.files.FoundFile;
import bikecount.io.Platform;
import bikecount.io.Text;
import bikecount.model.DateOrder;
import bikecount.model.Unreadable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** A file of notes, however a spreadsheet saved it. It is small, so the driver reads it. */
public final class NotesFile {
  private static final String BUILT_IN = "nantes-notes.csv";
  private static final int MAX_LINES = 10_000;

  /** A line has a note for each of its loops. */
  private static final int MAX_NOTES = 100_000;

  private static final String TAKES =
      "A file of notes takes the columns " + String.join(", ", NoteLine.COLUMNS) + ".";

  private final Set<Path> paths;
  private final LoopList names;
  private final Consumer<String> warnings;
  private final List<Note> notes = new ArrayList<>();
  private final Set<String> inAStreet = new HashSet<>();
  private int lineCount;

  private NotesFile(Set<Path> paths, Set<String> loops, Consumer<String> warnings) {
    this.paths = paths;
    this.names = new LoopList(loops);
    this.warnings = warnings;
  }

  /**
   * Takes whatever a source may be. Refuses a file with a mistake, and names its line.
   *
   * @param loops the table's, as far as they are known
   */
  public static NotesFile read(
      Platform platform, String typed, Set<String> loops, Consumer<String> warnings) {
    FileFinder finder = new FileFinder("--notes", platform.hadoop(), step -> {});
    finder.add(typed);
    NotesFile read = new NotesFile(finder.paths(), loops, warnings);
    for (FoundFile file : finder.files()) {
      try {
        read.add(file.open(platform.hadoop()), file.name());
      } catch (IOException e) {
        throw Unreadable.refusal(file.name(), e);
      }
    }
    return read;
  }

  /** Those that the build puts into the jar. */
  public static BuiltInNotes builtIn() {
    NotesFile read = new NotesFile(Set.of(), Set.of(), warning -> {});
    try {
      read.add(requireNonNull(NotesFile.class.getResourceAsStream(BUILT_IN), BUILT_IN), BUILT_IN);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new BuiltInNotes(read.notes);
  }

  /** One for each loop of each line. */
  public List<Note> notes() {
    return notes;
  }

  public int lineCount() {
    return lineCount;
  }

  /** Where the file is, unless it is a download or a pipe. */
  public Set<Path> paths() {
    return paths;
  }

  private void add(InputStream file, String name) throws IOException {
    Consumer<String> doubts = doubt -> warnings.accept("In " + name + ", " + doubt);
    try (CsvTable table = CsvTable.open(file, NoteLine.LOOP, NoteLine.KIND)) {
      List<String> header =
          table.header().stream().map(column -> column.toLowerCase(Locale.ROOT)).toList();
      List<NoteLine> lines = lines(table, header);
      checkOtherColumns(header, lines, doubts);
      add(lines, dateOrder(lines, table.delimiter(), doubts));
      table.warnings(name).forEach(warnings);
    }
  }

  private List<NoteLine> lines(CsvTable table, List<String> header) throws IOException {
    List<NoteLine> lines = new ArrayList<>();
    try {
      for (CsvTable.Entry row = table.next(); row != null; row = table.next()) {
        lines.add(new NoteLine(header, row));
        if (lineCount + lines.size() > MAX_LINES) {
          break;
        }
      }
    } catch (Unreadable e) {
      // The line may have cells for which the header has no name.
      throw new Unreadable(e.getMessage() + " " + TAKES);
    }
    lineCount += lines.size();
    if (lineCount > MAX_LINES) {
      throw tooMany(Text.number(MAX_LINES) + " notes");
    }
    return lines;
  }

  /** Dates under another heading, such as start and end, would leave each note open for years. */
  private static void checkOtherColumns(
      List<String> header, List<NoteLine> lines, Consumer<String> doubts) throws Unreadable {
    List<String> lacking =
        Stream.of(NoteLine.FROM, NoteLine.TO).filter(column -> !header.contains(column)).toList();
    for (String column : header) {
      if (NoteLine.COLUMNS.contains(column)) {
        continue;
      }
      boolean named = !column.matches("_c\\d+");
      if (!lacking.isEmpty() && lines.stream().anyMatch(line -> !line.isBlank(column))) {
        throw new Unreadable(
            "it has no column %s, and has values in %s, which may be meant as dates.\n%s Rename that column, or add what the file lacks."
                .formatted(
                    String.join(" or ", lacking),
                    named ? "the column " + Text.quoted(column) : "a column without a name",
                    TAKES));
      }
      if (named) {
        doubts.accept(
            "the column %s is none of %s, and was ignored."
                .formatted(Text.quoted(column), String.join(", ", NoteLine.COLUMNS)));
      }
    }
  }

  private void add(List<NoteLine> lines, DateOrder order) throws Unreadable {
    Map<Note, NoteLine> lineByNote = new LinkedHashMap<>();
    for (NoteLine line : lines) {
      for (Note note : line.notes(names, order)) {
        if (note.kind() == Note.Kind.STREET && !inAStreet.add(note.loop())) {
          throw line.mistake("puts the loop " + note.loop() + " in two streets");
        }
        notes.add(note);
        lineByNote.putIfAbsent(note, line);
      }
      if (notes.size() > MAX_NOTES) {
        throw tooMany(
            Text.number(MAX_NOTES)
                + " notes, with one for each loop of each line. For all loops, write *");
      }
    }
    Notes all = Notes.of(notes);
    for (Map.Entry<Note, NoteLine> one : lineByNote.entrySet()) {
      if (all.leadsInACircle(one.getKey())) {
        throw one.getValue().mistake("has a same-as that leads in a circle");
      }
    }
  }

  /** The file's other dates settle one such as 01/03/2025. If none does, it is as for a view. */
  private static DateOrder dateOrder(List<NoteLine> lines, char delimiter, Consumer<String> doubts)
      throws Unreadable {
    Map<String, NoteLine> lineByDate = new LinkedHashMap<>();
    for (NoteLine line : lines) {
      for (String column : List.of(NoteLine.FROM, NoteLine.TO)) {
        String cell = line.cell(column);
        if (cell != null && Dates.needsOrder(cell)) {
          lineByDate.putIfAbsent(cell, line);
        }
      }
    }
    DateEvidence evidence = new DateEvidence();
    lineByDate.keySet().forEach(cell -> evidence.add(cell, null));
    Optional<DateOrder> shown = evidence.shown();
    if (shown.isPresent()) {
      return shown.get();
    }
    Map.Entry<String, NoteLine> first = lineByDate.entrySet().iterator().next();
    String doubt =
        "has %s, and the file does not show whether its day or its month comes first"
            .formatted(Text.quoted(first.getKey()));
    DateOrder usual =
        DateEvidence.usualWith(delimiter, false)
            .orElseThrow(() -> first.getValue().mistake(doubt + ". Write it as in 2025-08-18"));
    doubts.accept(
        "line %s %s. The day is taken first, as in France."
            .formatted(first.getValue().row().number(), doubt));
    return usual;
  }

  private static Unreadable tooMany(String limit) {
    return new Unreadable(
        "it has more than the limit of " + limit + ".\nCheck that it is the right file.");
  }
}
