package bikecount.extract.csv;

import static java.util.Objects.requireNonNull;

import bikecount.model.DecimalMark;
import bikecount.model.Unreadable;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Settles whether 1.000 is one or a thousand, from all of a file's numbers. */
public final class NumberEvidence {
  private final Set<DecimalMark> shown = EnumSet.noneOf(DecimalMark.class);

  // By column, since each may have a format of its own.
  private final Map<String, String> ambiguous = new TreeMap<>();
  private final Set<String> withoutDecimals = new HashSet<>();
  private final Set<String> withoutThousands = new HashSet<>();

  public void add(String column, @Nullable String cell) {
    if (cell == null) {
      return;
    }
    DecimalMark mark = null;
    if (Numbers.isDigits(cell)) {
      Set<String> columns = cell.length() > 3 ? withoutThousands : withoutDecimals;
      columns.add(column);
    } else if (!Numbers.isAmbiguous(cell)) {
      mark = Numbers.markOf(cell);
    } else {
      ambiguous.putIfAbsent(column, cell);
      // A count has no fraction, so 1.657 can only have thousands.
      mark = cell.endsWith("000") ? null : Numbers.other(Numbers.markIn(cell));
    }
    if (mark != null) {
      shown.add(mark);
    }
  }

  /** The one mark that the evidence allows. */
  public DecimalMark mark() throws Unreadable {
    ambiguous.forEach(
        (column, cell) -> {
          // A format with three decimals would have given them to 657 too.
          if (withoutDecimals.contains(column) && !withoutThousands.contains(column)) {
            shown.add(requireNonNull(Numbers.other(Numbers.markIn(cell))));
          }
        });
    if (shown.size() == 1) {
      return shown.iterator().next();
    }
    throw new Unreadable(
        "%s whether a number such as %s has thousands or decimals.\nSay which mark starts decimals, with --decimal-mark point or --decimal-mark comma."
            .formatted(
                shown.isEmpty() ? "nothing in it shows" : "its numbers disagree on",
                ambiguous.values().iterator().next()));
  }
}
