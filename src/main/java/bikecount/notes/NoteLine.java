package bikecount.notes;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import bikecount.extract.csv.CsvTable;
import bikecount.extract.csv.Dates;
import bikecount.io.Text;
import bikecount.model.DateOrder;
import bikecount.model.Unreadable;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line of a file of notes.
 *
 * @param header the file's, in small letters
 */
record NoteLine(List<String> header, CsvTable.Entry row) {
  static final String LOOP = "loop";
  static final String FROM = "from";
  static final String TO = "to";
  static final String KIND = "kind";
  static final String VALUE = "value";
  static final String COMMENT = "comment";
  static final List<String> COLUMNS = List.of(LOOP, FROM, TO, KIND, VALUE, COMMENT);

  private static final Set<Note.Kind> FOR_EVERY_LOOP =
      Set.of(Note.Kind.REAL, Note.Kind.CLOSED, Note.Kind.WRONG, Note.Kind.REMARK);

  /** One for each of its loops. Refuses a mistake. */
  List<Note> notes(LoopList names, DateOrder order) throws Unreadable {
    Note.Kind kind = kind();
    List<String> loops = names.in(cell(LOOP));
    LocalDate first = date(FROM, order);
    LocalDate last = date(TO, order);
    String value = kind == Note.Kind.SAME_AS ? oneLoop(names.in(cell(VALUE))) : cell(VALUE);
    if (loops.isEmpty()) {
      throw mistake("has no loop");
    }
    if (loops.contains(Note.EVERY_LOOP) && !FOR_EVERY_LOOP.contains(kind)) {
      throw mistake("has the loop *, which only the kinds real, closed, wrong and remark take");
    }
    if (first != null && last != null && first.isAfter(last)) {
      throw mistake("has its from, " + first + ", after its to, " + last);
    }
    if (kind == Note.Kind.STREET && (first != null || last != null)) {
      throw mistake("has a date, which a street does not take");
    }
    String list = String.join("+", loops);
    String comment = cell(COMMENT);
    return loops.stream()
        .map(loop -> new Note(loop, first, last, kind, value, comment, list))
        .toList();
  }

  /** Null if the file lacks the column, or the cell has no value. */
  @Nullable String cell(String column) {
    return header.contains(column) ? row.cells().get(header.indexOf(column)) : null;
  }

  /** Whether nothing at all is typed in a column, not even a word for no value. */
  boolean isBlank(String column) {
    return typed(column).isEmpty();
  }

  Unreadable mistake(String problem) {
    return new Unreadable("line " + row.number() + " " + problem + ".\nMend that line.");
  }

  private Note.Kind kind() throws Unreadable {
    String word = requireNonNullElse(cell(KIND), "");
    Optional<Note.Kind> kind = Note.Kind.of(word);
    if (kind.isEmpty()) {
      String kinds = Stream.of(Note.Kind.values()).map(Note.Kind::word).collect(joining(", "));
      throw mistake("has the kind " + Text.quoted(word) + ", which is none of " + kinds);
    }
    return kind.get();
  }

  /** An open date makes a note hold for years, so a formula's #N/A must not pass for one. */
  private @Nullable LocalDate date(String column, DateOrder order) throws Unreadable {
    if (isBlank(column)) {
      return null;
    }
    String cell = cell(column);
    LocalDate date = cell == null ? null : Dates.read(cell, order);
    if (date == null) {
      throw mistake(
          "has %s, which is no date such as 2025-08-18. For an open %s, leave the cell empty"
              .formatted(Text.quoted(typed(column)), column));
    }
    return date;
  }

  private String oneLoop(List<String> loops) throws Unreadable {
    if (loops.size() != 1 || loops.contains(Note.EVERY_LOOP)) {
      throw mistake("has a same-as without one loop as its value");
    }
    return loops.get(0);
  }

  private String typed(String column) {
    return header.contains(column) ? row.typed(header.indexOf(column)) : "";
  }
}
