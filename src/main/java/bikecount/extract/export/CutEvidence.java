package bikecount.extract.export;

import static java.util.Objects.requireNonNullElse;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells whether a last row without a line break was cut in its last cell, from the other rows. */
final class CutEvidence {
  private final Field field;
  private final String cell;
  private final @Nullable String loop;
  private boolean seenWhole;
  private boolean seenLonger;

  private CutEvidence(Field field, DataRows.Entry last) {
    this.field = field;
    cell = form(field, last);
    loop = last.cell(Field.LOOP);
  }

  /** Null where no other row can tell: a number may well be the start of another. */
  static @Nullable CutEvidence about(DataRows.Entry last) {
    Field field = last.layout().fieldAt(last.cells().size() - 1);
    if (field == null
        || field == Field.LOOP
        || field == Field.TOTAL
        || field == Field.WEEKDAY
        || (field == Field.ANOMALY && last.cell(field) == null)) {
      return null;
    }
    return new CutEvidence(field, last);
  }

  /** False once no further row can change the answer. */
  boolean add(DataRows.Entry other) {
    // One loop's label may start like another's.
    boolean comparable =
        (field != Field.LABEL && field != Field.NUMBER_AND_LABEL)
            || Objects.equals(loop, other.cell(Field.LOOP));
    if (comparable && other.fault() == null) {
      String value = form(field, other);
      seenWhole |= value.equals(cell);
      seenLonger |= value.startsWith(cell);
    }
    return !seenWhole;
  }

  boolean isCut() {
    return seenLonger && !seenWhole;
  }

  /** Dates differ from row to row, and only their forms can be compared. */
  private static String form(Field field, DataRows.Entry entry) {
    String value = requireNonNullElse(entry.cell(field), "");
    if (value.isEmpty()) {
      return entry.layout().spelling(entry.cells(), field);
    }
    return field == Field.DATE ? value.replaceAll("\\d", "9") : value;
  }
}
