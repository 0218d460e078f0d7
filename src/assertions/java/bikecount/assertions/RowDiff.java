package bikecount.assertions;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Row;
import org.assertj.core.api.AssertionInfo;
import org.jspecify.annotations.Nullable;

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

  private boolean onlyOrderDiffers;

  private RowDiff() {}

  /** Keeps the longest run of rows that both sides have, so that a missing row shifts no other. */
  static RowDiff inOrder(List<Line> actual, List<Line> expected, Options options) {
    int[] partners = partnersInOrder(cells(actual), cells(expected), new Equality(options));
    RowDiff diff = new RowDiff();
    diff.onlyOrderDiffers =
        actual.size() == expected.size()
            && IntStream.of(partners).allMatch(partner -> partner >= 0);
    int wanted = 0;
    int own = 0;
    for (int kept : longestRise(partners)) {
      diff.add(expected.subList(wanted, kept), actual.subList(own, partners[kept]));
      diff.entries.add(new Entry(EQUAL, expected.get(kept)));
      wanted = kept + 1;
      own = partners[kept] + 1;
    }
    diff.add(expected.subList(wanted, expected.size()), actual.subList(own, actual.size()));
    return diff;
  }

  /**
   * Rows that are equal at the start or at the end pair off as they stand. The rest are searched.
   */
  private static int[] partnersInOrder(
      List<List<@Nullable Object>> actual,
      List<List<@Nullable Object>> expected,
      Equality equality) {
    int[] partners = new int[expected.size()];
    int start = 0;
    int actualEnd = actual.size();
    int expectedEnd = expected.size();
    while (start < Math.min(actualEnd, expectedEnd)
        && equality.holds(actual.get(start), expected.get(start))) {
      partners[start] = start;
      start++;
    }
    while (start < Math.min(actualEnd, expectedEnd)
        && equality.holds(actual.get(actualEnd - 1), expected.get(expectedEnd - 1))) {
      actualEnd--;
      expectedEnd--;
      partners[expectedEnd] = actualEnd;
    }
    int[] between =
        Pairing.of(
            actual.subList(start, actualEnd), expected.subList(start, expectedEnd), equality);
    for (int i = 0; i < between.length; i++) {
      partners[start + i] = between[i] < 0 ? -1 : start + between[i];
    }
    return partners;
  }

  static RowDiff rowByRow(List<Line> actual, List<Line> expected, Options options) {
    RowDiff diff = new RowDiff();
    for (int i = 0; i < actual.size(); i++) {
      if (new Equality(options).holds(actual.get(i).cells(), expected.get(i).cells())) {
        diff.entries.add(new Entry(EQUAL, expected.get(i)));
      } else {
        diff.add(List.of(expected.get(i)), List.of(actual.get(i)));
      }
    }
    return diff;
  }

  /** As in any diff, what is missing stands above what took its place. */
  private void add(List<Line> missing, List<Line> unexpected) {
    missing.forEach(line -> entries.add(new Entry(MISSING, line)));
    unexpected.forEach(line -> entries.add(new Entry(UNEXPECTED, line)));
  }

  /** The places of a longest rising sequence among the partners. */
  private static Deque<Integer> longestRise(int[] partners) {
    int[] before = new int[partners.length];
    // For each length so far, the lowest partner that ends such a sequence, and its place.
    TreeMap<Integer, Integer> ends = new TreeMap<>(Map.of(-1, -1));
    for (int i = 0; i < partners.length; i++) {
      if (partners[i] >= 0) {
        before[i] = ends.lowerEntry(partners[i]).getValue();
        Optional.ofNullable(ends.higherKey(partners[i])).ifPresent(ends::remove);
        ends.put(partners[i], i);
      }
    }
    Deque<Integer> rise = new ArrayDeque<>();
    for (int i = ends.lastEntry().getValue(); i >= 0; i = before[i]) {
      rise.addFirst(i);
    }
    return rise;
  }

  private static List<List<@Nullable Object>> cells(List<Line> lines) {
    return lines.stream().map(Line::cells).toList();
  }

  static RowDiff inAnyOrder(List<Line> actual, List<Line> expected, Options options) {
    RowDiff diff = new RowDiff();
    int[] partners = Pairing.of(cells(actual), cells(expected), new Equality(options));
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
    String order = onlyOrderDiffers ? " Only the order differs." : "";
    String message = Failures.message(info, headline + order + "\n" + table(columns, options));
    return new RowsDifferError(message, side(UNEXPECTED), side(MISSING), missing, unexpected);
  }

  private String table(List<String> columns, Options options) {
    int[] differences =
        IntStream.range(0, entries.size()).filter(i -> entries.get(i).mark() != EQUAL).toArray();
    BitSet shown = new BitSet();
    IntStream.of(differences).limit(options.reportedRows).forEach(shown::set);
    if (options.equalRowsShown) {
      shown.or(equalRowsAround(shown));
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

  private BitSet equalRowsAround(BitSet differences) {
    BitSet around = new BitSet();
    for (int at : differences.stream().toArray()) {
      IntStream.range(Math.max(0, at - CONTEXT), Math.min(entries.size(), at + CONTEXT + 1))
          .filter(i -> entries.get(i).mark() == EQUAL)
          .forEach(around::set);
    }
    return around;
  }

  private static List<String> marked(char mark, List<String> cells) {
    return Stream.concat(Stream.of(String.valueOf(mark)), cells.stream()).toList();
  }

  private static String aligned(List<List<String>> lines) {
    Map<Integer, Integer> widths = new HashMap<>();
    for (List<String> line : lines) {
      for (int i = 0; i < line.size(); i++) {
        widths.merge(i, line.get(i).length(), Math::max);
      }
    }
    StringJoiner table = new StringJoiner("\n");
    for (List<String> line : lines) {
      StringJoiner padded = new StringJoiner("  ");
      for (int i = 0; i < line.size(); i++) {
        padded.add(StringUtils.rightPad(line.get(i), widths.getOrDefault(i, 0)));
      }
      table.add(padded.toString().stripTrailing());
    }
    return table.toString();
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
