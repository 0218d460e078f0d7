package bikecount.assertions;

import static java.util.stream.Collectors.joining;

import bikecount.assertions.FrameComparison.Line;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.Equator;
import org.apache.commons.collections4.sequence.CommandVisitor;
import org.apache.commons.collections4.sequence.SequencesComparator;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Row;
import org.assertj.core.api.AssertionInfo;

/** The rows of both sides as one list, each marked as equal, missing or unexpected. */
final class RowDiff {
  private static final char EQUAL = ' ';
  private static final char MISSING = '-';
  private static final char UNEXPECTED = '+';
  private static final int CONTEXT = 2;

  private record Entry(char mark, Line line) {
    List<String> texts() {
      return line.cells().stream().map(Cells::text).toList();
    }
  }

  private final List<Entry> entries = new ArrayList<>();

  private RowDiff() {}

  /** Keeps the longest run of rows that both sides have, so that a missing row shifts no other. */
  static RowDiff inOrder(List<Line> actual, List<Line> expected, Options options) {
    RowDiff diff = new RowDiff();
    Equator<Line> equator =
        new Equator<>() {
          @Override
          public boolean equate(Line wanted, Line own) {
            return new Equality(options).holds(own.cells(), wanted.cells());
          }

          @Override
          public int hash(Line line) {
            return 0;
          }
        };
    new SequencesComparator<>(expected, actual, equator)
        .getScript()
        .visit(
            new CommandVisitor<>() {
              @Override
              public void visitInsertCommand(Line line) {
                diff.entries.add(new Entry(UNEXPECTED, line));
              }

              @Override
              public void visitKeepCommand(Line line) {
                diff.entries.add(new Entry(EQUAL, line));
              }

              @Override
              public void visitDeleteCommand(Line line) {
                // As in any diff, what is missing stands above what took its place.
                int place = diff.entries.size();
                while (place > 0 && diff.entries.get(place - 1).mark() == UNEXPECTED) {
                  place--;
                }
                diff.entries.add(place, new Entry(MISSING, line));
              }
            });
    return diff;
  }

  static RowDiff inAnyOrder(List<Line> actual, List<Line> expected, Options options) {
    RowDiff diff = new RowDiff();
    int[] partners =
        Pairing.of(
            actual.stream().map(Line::cells).toList(),
            expected.stream().map(Line::cells).toList(),
            new Equality(options));
    BitSet paired = new BitSet();
    IntStream.of(partners).filter(partner -> partner >= 0).forEach(paired::set);
    for (int i = 0; i < partners.length; i++) {
      diff.entries.add(new Entry(partners[i] < 0 ? MISSING : EQUAL, expected.get(i)));
    }
    for (int i = paired.nextClearBit(0); i < actual.size(); i = paired.nextClearBit(i + 1)) {
      diff.entries.add(new Entry(UNEXPECTED, actual.get(i)));
    }
    if (diff.exists()) {
      // Sorted, a changed row stands next to the row that it should have been.
      IdentityHashMap<Entry, String> texts = new IdentityHashMap<>();
      diff.entries.sort(
          Comparator.comparing(
              entry -> texts.computeIfAbsent(entry, one -> one.texts().toString())));
    }
    return diff;
  }

  boolean exists() {
    return entries.stream().anyMatch(entry -> entry.mark() != EQUAL);
  }

  RowsDifferError error(List<String> columns, Options options, AssertionInfo info) {
    List<Row> missing = rows(MISSING);
    List<Row> unexpected = rows(UNEXPECTED);
    int differing = Math.max(missing.size(), unexpected.size());
    int all = rows(EQUAL).size() + differing;
    String headline =
        String.format(
            Locale.ROOT,
            "%d of %d rows differ (%.3g%%): %d missing (-), %d unexpected (+).",
            differing,
            all,
            100.0 * differing / all,
            missing.size(),
            unexpected.size());
    String message = Failures.message(info, headline + "\n" + table(columns, options));
    return new RowsDifferError(message, side(UNEXPECTED), side(MISSING), missing, unexpected);
  }

  private String table(List<String> columns, Options options) {
    int[] differences =
        IntStream.range(0, entries.size()).filter(i -> entries.get(i).mark() != EQUAL).toArray();
    BitSet shown = new BitSet();
    IntStream.of(differences).limit(options.reportedRows).forEach(shown::set);
    for (int at : options.equalRowsShown ? shown.stream().toArray() : new int[0]) {
      IntStream.range(Math.max(0, at - CONTEXT), Math.min(entries.size(), at + CONTEXT + 1))
          .filter(i -> entries.get(i).mark() == EQUAL)
          .forEach(shown::set);
    }
    List<List<String>> lines = new ArrayList<>(List.of(marked(EQUAL, columns)));
    for (int i = shown.nextSetBit(0); i >= 0; i = shown.nextSetBit(i + 1)) {
      if (options.equalRowsShown && i > 0 && !shown.get(i - 1)) {
        lines.add(marked(EQUAL, List.of("...")));
      }
      lines.add(marked(entries.get(i).mark(), entries.get(i).texts()));
    }
    int hidden = differences.length - options.reportedRows;
    return aligned(lines)
        + (hidden > 0 ? "\n... and " + hidden + " more missing or unexpected" : "");
  }

  private static List<String> marked(char mark, List<String> cells) {
    return Stream.concat(Stream.of(String.valueOf(mark)), cells.stream()).toList();
  }

  private static String aligned(List<List<String>> lines) {
    Map<Integer, Integer> widths = new HashMap<>();
    lines.forEach(
        line ->
            IntStream.range(0, line.size())
                .forEach(i -> widths.merge(i, line.get(i).length(), Math::max)));
    return lines.stream()
        .map(
            line ->
                IntStream.range(0, line.size())
                    .mapToObj(i -> StringUtils.rightPad(line.get(i), widths.getOrDefault(i, 0)))
                    .collect(joining("  "))
                    .stripTrailing())
        .collect(joining("\n"));
  }

  private List<Row> rows(char mark) {
    return entries.stream()
        .filter(entry -> entry.mark() == mark)
        .map(entry -> entry.line().row())
        .toList();
  }

  /** One side as text, for an IDE's comparison window. */
  private String side(char without) {
    return entries.stream()
        .filter(entry -> entry.mark() != without)
        .map(entry -> String.join(", ", entry.texts()))
        .collect(joining("\n"));
  }
}
