package bikecount.extract.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.query.views.CsvTypes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.lang3.StringUtils;

/** Any table, saved with any mix of people's habits, reads back the same or warns. */
class CsvTablePropertiesTest {
  private enum Habit {
    TITLES,
    COMMENTS,
    BLOCK_ABOVE,
    EMPTY_COLUMNS,
    MISSING_MARKS,
    HEADER_AGAIN,
    QUOTES,
    DECIMAL_COMMA,
    DAY_FIRST,
    WINDOWS,
    // These must be warned of.
    SUM_BELOW,
    STRAY_WORD,
    NO_HEADER,
    SECOND_TABLE
  }

  @Property(tries = 500, seed = "35")
  void readsBackTheSameOrWarns(@ForAll long seed) throws IOException {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Set<Habit> habits =
        Stream.of(Habit.values())
            .filter(habit -> random.nextInt(habit.compareTo(Habit.SUM_BELOW) < 0 ? 3 : 10) == 0)
            .collect(toSet());
    List<String> names =
        new ArrayList<>(
            List.of("pluie", "température", "vent", "station").subList(0, 1 + random.nextInt(4)));
    names.add(random.nextInt(2), "jour");
    List<List<String>> rows =
        IntStream.range(0, 4 + random.nextInt(random.nextInt(10) > 0 ? 8 : 300))
            .mapToObj(row -> names.stream().map(name -> cell(name, row, random)).toList())
            .toList();
    String text = saved(names, rows, habits, random);
    byte[] file =
        habits.contains(Habit.WINDOWS)
            ? text.replace("\n", "\r\n").getBytes(Charset.forName("windows-1252"))
            : text.getBytes(UTF_8);

    CsvTypes types = CsvTypes.of(CsvTable.open(new ByteArrayInputStream(file)), "file");

    if (habits.stream().anyMatch(habit -> habit.compareTo(Habit.SUM_BELOW) >= 0)) {
      assertThat(types.warnings()).as(StringUtils.abbreviateMiddle(text, "…", 900)).isNotEmpty();
      return;
    }
    List<List<Object>> read = new ArrayList<>();
    CsvTable table = CsvTable.open(new ByteArrayInputStream(file));
    for (CsvTable.Entry row = table.next(); row != null; row = table.next()) {
      read.add(Arrays.asList(types.plain(row)));
    }
    assertThat(types.warnings()).as(StringUtils.abbreviateMiddle(text, "…", 900)).isEmpty();
    assertThat(types.names()).as(StringUtils.abbreviateMiddle(text, "…", 900)).isEqualTo(names);
    assertThat(read).as(StringUtils.abbreviateMiddle(text, "…", 900)).isEqualTo(rows);
  }

  /** The first rows leave no doubt of a column's spelling, and later ones may be empty. */
  private static String cell(String name, int row, Random random) {
    return switch (name) {
      case "jour" -> LocalDate.of(2024, 6, 13).plusDays(row).toString();
      case "station" -> List.of("Nantes", "Rezé", "Saint-Herblain").get(random.nextInt(3));
      default ->
          row > 1 && random.nextInt(5) == 0
              ? null
              : BigDecimal.valueOf(random.nextInt(500) - 50, 1).toString();
    };
  }

  private static String saved(
      List<String> names, List<List<String>> rows, Set<Habit> habits, Random random) {
    String delimiter = String.valueOf(Records.DELIMITERS.charAt(random.nextInt(4)));
    Function<List<String>, String> line =
        cells ->
            cells.stream()
                .map(
                    cell ->
                        habits.contains(Habit.QUOTES) || cell.contains(delimiter)
                            ? '"' + cell + '"'
                            : cell)
                .collect(
                    joining(
                        delimiter,
                        "",
                        habits.contains(Habit.EMPTY_COLUMNS) ? delimiter.repeat(3) : ""));
    List<String> lines =
        new ArrayList<>(
            rows.stream()
                .map(
                    row ->
                        line.apply(
                            row.stream().map(cell -> spelled(cell, habits, random)).toList()))
                .toList());
    if (habits.contains(Habit.STRAY_WORD)) {
      lines.set(
          1,
          line.apply(
              names.stream()
                  .map(
                      name -> name.equals("jour") ? spelled("2024-06-14", habits, random) : "panne")
                  .toList()));
    }
    lines.addAll(
        2,
        habits.contains(Habit.HEADER_AGAIN) && !habits.contains(Habit.NO_HEADER)
            ? List.of(line.apply(names))
            : List.of());
    lines.addAll(0, habits.contains(Habit.NO_HEADER) ? List.of() : List.of(line.apply(names)));
    lines.addAll(
        habits.contains(Habit.SUM_BELOW) ? List.of(line.apply(List.of("Total", "20"))) : List.of());
    lines.addAll(
        habits.contains(Habit.SECOND_TABLE)
            ? List.of(
                "",
                line.apply(List.of("heure", "neige")),
                line.apply(List.of("1", "2")),
                line.apply(List.of("3", "4")))
            : List.of());
    if (habits.contains(Habit.BLOCK_ABOVE) && !habits.contains(Habit.NO_HEADER)) {
      int width = 2 + random.nextInt(5);
      lines.addAll(
          0,
          List.of(
              line.apply(
                  List.of("latitude", "longitude", "elevation", "offset", "timezone", "zone")
                      .subList(0, width)),
              line.apply(
                  List.of("47.2", "-1.55", "20.0", "7200", "Europe/Paris", "GMT+2")
                      .subList(0, width)),
              ""));
    }
    lines.addAll(
        0,
        Collections.nCopies(
            habits.contains(Habit.COMMENTS) ? 1 + random.nextInt(300) : 0,
            "# Station made up" + delimiter + " by the river"));
    lines.addAll(
        0,
        habits.contains(Habit.TITLES)
            ? List.of("Relevés de juin", "Source: a made-up office" + delimiter + " Nantes")
            : List.of());
    return String.join("\n", lines) + "\n";
  }

  private static String spelled(String cell, Set<Habit> habits, Random random) {
    if (cell == null) {
      return habits.contains(Habit.MISSING_MARKS)
          ? List.of("mq", "-", "#DIV/0!", "n.d.", "NA").get(random.nextInt(5))
          : "";
    }
    String date =
        habits.contains(Habit.DAY_FIRST)
            ? cell.replaceFirst("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3/$2/$1")
            : cell;
    return habits.contains(Habit.DECIMAL_COMMA) ? date.replace('.', ',') : date;
  }
}
