package bikecount.extract;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import bikecount.extract.csv.CsvTable;
import bikecount.extract.csv.DateEvidence;
import bikecount.extract.csv.Dates;
import bikecount.extract.csv.Numbers;
import bikecount.extract.files.FileFinder;
import bikecount.extract.files.FoundFile;
import bikecount.io.Platform;
import bikecount.io.Text;
import bikecount.model.DateOrder;
import bikecount.model.DecimalMark;
import bikecount.model.Note;
import bikecount.model.Notes;
import bikecount.model.Unreadable;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A file of notes, however a spreadsheet saved it. It is small, so the driver reads it. */
public final class NotesFile {
  private static final int MAX_ROWS = 10_000;
  private static final List<String> COLUMNS =
      List.of("loop", "from", "to", "kind", "value", "comment");

  private final List<Note> notes = new ArrayList<>();
  private final List<Long> lines = new ArrayList<>();
  private final Set<String> inAStreet = new HashSet<>();
  private final Set<Path> paths;
  private int rows;

  private NotesFile(Set<Path> paths) {
    this.paths = paths;
  }

  /** Takes whatever a source may be. Refuses a file with a mistake, and names its line. */
  public static NotesFile read(Platform platform, String typed, Consumer<String> warnings) {
    FileFinder finder = new FileFinder("--notes", platform.hadoop(), step -> {});
    finder.add(typed);
    NotesFile read = new NotesFile(finder.paths());
    for (FoundFile file : finder.files()) {
      try (CsvTable table = CsvTable.open(file.open(platform.hadoop()), "loop", "kind")) {
        read.add(table, doubt -> warnings.accept("In " + file.name() + ", " + doubt));
        table.warnings(file.name()).forEach(warnings);
      } catch (IOException e) {
        throw Unreadable.refusal(file.name(), e);
      }
    }
    return read;
  }

  /** One for each loop of each row. */
  public List<Note> notes() {
    return notes;
  }

  public int rows() {
    return rows;
  }

  /** Where the file is, unless it is a download or a pipe. */
  public Set<Path> paths() {
    return paths;
  }

  private void add(CsvTable table, Consumer<String> doubts) throws IOException {
    List<String> header =
        table.header().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    header.stream()
        .filter(name -> !COLUMNS.contains(name) && !name.matches("_c\\d+"))
        .forEach(
            name ->
                doubts.accept(
                    "the column %s is none of %s, and was ignored."
                        .formatted(Text.quoted(name), String.join(", ", COLUMNS))));
    Map<Long, Map<String, @Nullable String>> byLine = new TreeMap<>();
    for (CsvTable.Entry row = table.next(); row != null; row = table.next()) {
      if (++rows > MAX_ROWS) {
        throw new Unreadable(
            "it has more than the limit of 10,000 notes.\nCheck that it is the right file.");
      }
      Map<String, @Nullable String> cells = new HashMap<>();
      for (int column = 0; column < header.size(); column++) {
        cells.put(header.get(column), row.cells().get(column));
      }
      byLine.put(row.number(), cells);
    }
    DateOrder order = dateOrder(byLine, table.delimiter(), doubts);
    for (Map.Entry<Long, Map<String, @Nullable String>> row : byLine.entrySet()) {
      add(row.getKey(), row.getValue(), order);
    }
    Notes all = Notes.of(notes);
    for (int i = 0; i < notes.size(); i++) {
      Note note = notes.get(i);
      require(
          note.kind() != Note.Kind.SAME_AS
              || all.owner(note.loop(), requireNonNullElse(note.first(), LocalDate.MIN))
                  .isPresent(),
          lines.get(i),
          "has a same-as that leads in a circle");
    }
  }

  private void add(long line, Map<String, @Nullable String> cells, DateOrder order)
      throws Unreadable {
    String word = requireNonNullElse(cells.get("kind"), "");
    Note.Kind kind =
        Note.Kind.of(word)
            .orElseThrow(
                () ->
                    mistake(
                        line,
                        "has the kind %s, which is none of %s"
                            .formatted(
                                Text.quoted(word),
                                Stream.of(Note.Kind.values())
                                    .map(Note.Kind::word)
                                    .collect(joining(", ")))));
    List<String> loops = loops(cells.get("loop"));
    LocalDate first = date(line, cells.get("from"), order);
    LocalDate last = date(line, cells.get("to"), order);
    List<String> same = loops(cells.get("value"));
    require(!loops.isEmpty(), line, "has no loop");
    require(
        first == null || last == null || !first.isAfter(last),
        line,
        "has its from, " + first + ", after its to, " + last);
    require(
        kind != Note.Kind.SAME_AS || same.size() == 1,
        line,
        "has a same-as without one loop as its value");
    require(
        kind != Note.Kind.STREET || (first == null && last == null),
        line,
        "has a date, which a street does not take");
    for (String loop : loops) {
      require(
          kind != Note.Kind.STREET || inAStreet.add(loop),
          line,
          "puts the loop " + loop + " in two streets");
      notes.add(
          new Note(
              loop,
              first,
              last,
              kind,
              kind == Note.Kind.SAME_AS ? same.get(0) : cells.get("value"),
              cells.get("comment"),
              String.join("+", loops)));
      lines.add(line);
    }
  }

  /** The file's other dates settle one such as 01/03/2025. If none does, it is as for a view. */
  private static DateOrder dateOrder(
      Map<Long, Map<String, @Nullable String>> rows, char delimiter, Consumer<String> doubts)
      throws Unreadable {
    Map<String, Long> dates = new LinkedHashMap<>();
    rows.forEach(
        (line, row) ->
            Stream.of(row.get("from"), row.get("to"))
                .filter(cell -> cell != null && Dates.needsOrder(cell))
                .forEach(cell -> dates.putIfAbsent(cell, line)));
    DateEvidence evidence = new DateEvidence();
    dates.keySet().forEach(cell -> evidence.add(cell, null));
    try {
      return evidence.order();
    } catch (Unreadable unsettled) {
      Map.Entry<String, Long> first = dates.entrySet().iterator().next();
      String doubt =
          "has "
              + Text.quoted(first.getKey())
              + ", and the file does not show whether its day or its month comes first";
      require(delimiter == ';', first.getValue(), doubt + ". Write it as in 2025-08-18");
      doubts.accept(
          "line " + first.getValue() + " " + doubt + ". The day is taken first, as in France.");
      return DateOrder.DAY_FIRST;
    }
  }

  private static @Nullable LocalDate date(long line, @Nullable String cell, DateOrder order)
      throws Unreadable {
    LocalDate date = cell == null ? null : Dates.read(cell, order);
    require(
        cell == null || date != null,
        line,
        "has " + Text.quoted("" + cell) + ", which is no date such as 2025-08-18");
    return date;
  }

  private static List<String> loops(@Nullable String cell) {
    return Stream.of(StringUtils.split(requireNonNullElse(cell, ""), '+'))
        .filter(loop -> !loop.isBlank())
        .map(loop -> Numbers.loop(loop.strip(), () -> DecimalMark.POINT))
        .distinct()
        .toList();
  }

  private static void require(boolean holds, long line, String problem) throws Unreadable {
    if (!holds) {
      throw mistake(line, problem);
    }
  }

  private static Unreadable mistake(long line, String problem) {
    return new Unreadable("line " + line + " " + problem + ".\nMend that line.");
  }
}
