package bikecount.extract.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.model.Refusal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Row;

@net.jqwik.api.Tag("commands")
class DialectPropertiesIT {
  private static final List<String> LABELS =
      List.of(
          "Pont",
          "Allée d’été",
          "a;b,c",
          "say \"hi\"",
          "two\nlines",
          "back\\",
          "tab\there",
          "#1",
          "=1+1");

  /** A file with each byte as a character, and the rows that it was written from. */
  private record Sample(String file, List<String> rows) {}

  @Property(tries = 500, seed = "1")
  void readsBackWhatWasWrittenInAnyDialect(@ForAll long seed) throws IOException {
    Sample sample = sample(new Random(seed));

    assertThat(Reading.read(sample.file().getBytes(ISO_8859_1))).isEqualTo(sample.rows());
  }

  @Property(tries = 2_000, seed = "2")
  void accountsForEveryLineOfADamagedFileOrRefusesIt(@ForAll long seed) {
    Random random = new Random(seed);
    String file =
        damage(
            random,
            Fixtures.HEADER + "\n" + String.join("\n", Fixtures.loops(20, "2021-03-16")) + "\n");
    List<Row> rows;
    try {
      rows = Reading.rows(file.getBytes(ISO_8859_1), Reading.DETECTED);
    } catch (Refusal refusal) {
      assertThat(refusal.exitCode()).isEqualTo(3);
      return;
    }

    long dated =
        file.lines()
            .filter(line -> line.contains("2021-03-16") && !line.contains("boucle"))
            .count();
    List<String> texts = Reading.texts(file.getBytes(ISO_8859_1), rows);
    assertThat(texts.stream().flatMap(String::lines).filter(line -> line.contains("2021-03-16")))
        .hasSize((int) dated);
    assertThat(rows.toString() + texts).doesNotContain("\uFFFD");
  }

  @Property(tries = 2_000, seed = "3")
  void neverCrashesOnDamageInAnyDialect(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] file = damage(random, sample(random).file()).getBytes(ISO_8859_1);

    assertThat(catchThrowable(() -> Reading.read(file)))
        .satisfiesAnyOf(
            failure -> assertThat(failure).isNull(),
            failure -> assertThat(failure).isInstanceOf(Refusal.class));
  }

  @Property(tries = 1_000, seed = "16")
  void readsTheSameRowsHoweverTheLinesAreSharedOut(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String joined = sample(random).file() + (random.nextBoolean() ? sample(random).file() : "");
    byte[] file = (random.nextBoolean() ? damage(random, joined) : joined).getBytes(ISO_8859_1);
    int tasks = random.nextInt(2, 5);
    int[] owners = random.ints(1_000, 0, tasks).toArray();

    assertThat(rowsOrRefusal(file, tasks, line -> owners[(int) line]))
        .isEqualTo(rowsOrRefusal(file, 1, line -> 0));
  }

  @Property(tries = 1_000, seed = "5")
  void quotesARowTheSameWhicheverRowsAreQuotedBeforeIt(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] file = damage(random, sample(random).file()).getBytes(ISO_8859_1);
    Assume.that(catchThrowable(() -> Reading.read(file)) == null);
    List<Row> rows = Reading.rows(file, Reading.DETECTED);
    List<Row> some = rows.stream().filter(row -> random.nextInt(3) == 0).toList();
    List<String> all = Reading.texts(file, rows);

    assertThat(Reading.texts(file, some))
        .isEqualTo(some.stream().map(row -> all.get(rows.indexOf(row))).toList());
  }

  private static Object rowsOrRefusal(byte[] file, int tasks, LongToIntFunction owner) {
    try {
      return IntStream.range(0, tasks)
          .mapToObj(
              task ->
                  Reading.rows(
                      file,
                      Reading.DETECTED,
                      line -> owner.applyAsInt(line) == task,
                      warning -> {}))
          .flatMap(List::stream)
          .sorted(Comparator.comparingLong(Reading::line))
          .toList();
    } catch (Refusal refusal) {
      return refusal.getMessage();
    }
  }

  @Property(tries = 8, seed = "4")
  void loadsOrRefusesADamagedFile(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path folder = Files.createTempDirectory(Path.of("target"), "damage");
    Path file =
        Files.writeString(
            folder.resolve("a.csv"), damage(random, sample(random).file()), ISO_8859_1);

    Outcome run = Job.load(file, folder.resolve("table"), "--format", "parquet");

    if (run.code() != 3) {
      assertThat(run.json().get("read").asInt())
          .isEqualTo(Reading.read(Files.readAllBytes(file)).size());
    }
  }

  private static String damage(Random random, String file) {
    StringBuilder damaged = new StringBuilder(file);
    for (int hits = random.nextInt(1, 5); hits > 0 && !damaged.isEmpty(); hits--) {
      int at = random.nextInt(damaged.length());
      switch (random.nextInt(8)) {
        case 0 -> damaged.setLength(at);
        case 1, 2 -> damaged.delete(at, at + random.nextInt(1, 30));
        case 3 -> damaged.setCharAt(at, (char) random.nextInt(256));
        default ->
            damaged.insert(at, pick(random, List.of("\"", "\"", ";", "\n", "\r", "\0", "9")));
      }
    }
    return damaged.toString();
  }

  private static Sample sample(Random random) throws IOException {
    String delimiter = pick(random, List.of(";", ",", "\t"));
    String end = pick(random, List.of("", delimiter)) + pick(random, List.of("\n", "\r\n", "\r"));
    boolean quoteAll = random.nextBoolean();
    List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4, 5));
    Collections.shuffle(order, random);
    Function<List<String>, String> line =
        cells ->
            order.stream()
                .map(cells::get)
                .map(
                    cell ->
                        quoteAll || StringUtils.containsAny(cell, delimiter + "\"\n")
                            ? '"' + cell.replace("\"", "\"\"") + '"'
                            : cell)
                .collect(joining(delimiter, "", end));
    DateTimeFormatter dates =
        DateTimeFormatter.ofPattern(
            pick(
                random,
                List.of(
                    "yyyy-MM-dd",
                    "yyyy-MM-dd'T00:00:00+01:00'",
                    "dd/MM/yyyy",
                    "M/d/yyyy",
                    "d.M.yy")));
    String numbers = pick(random, List.of("%d", "%d.0", "%d,0", "%,d"));
    Locale locale = pick(random, List.of(Locale.US, Locale.ROOT));

    StringBuilder text =
        new StringBuilder(
            pick(random, List.of("", "sep=" + delimiter + "\n", "Comptages vélo\n\n")));
    text.append(
        line.apply(
            List.of(
                "Numéro de boucle",
                "Libellé",
                "Total",
                "Date formatée",
                "Vacances",
                "Probabilité de présence d'anomalies")));
    List<String> rows = new ArrayList<>();
    for (int left = random.nextInt(15); left >= 0; left--) {
      // The last row's day is past the twelfth, which settles the order.
      LocalDate date =
          LocalDate.of(
              random.nextInt(2014, 2030),
              random.nextInt(1, 13),
              random.nextInt(left == 0 ? 13 : 1, 29));
      int loop = random.nextInt(1, 9999);
      int total = random.nextInt(-50, 9000);
      String label = pick(random, LABELS);
      String holiday = pick(random, List.of("", "Vacances de Noël"));
      String anomaly = pick(random, List.of("", "", "Forte"));
      text.append(
          line.apply(
              List.of(
                  "" + loop,
                  label,
                  String.format(locale, numbers, total),
                  dates.format(date),
                  holiday,
                  anomaly)));
      rows.add("%04d|%s|%d|%s|%s|%s".formatted(loop, label, total, date, holiday, anomaly));
    }
    String charset =
        pick(random, List.of("UTF-8", "UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"));
    boolean decomposed = charset.equals("UTF-8") && random.nextBoolean();
    byte[] file =
        (decomposed ? "\uFEFF" + Normalizer.normalize(text, Normalizer.Form.NFD) : text.toString())
            .getBytes(Charset.forName(charset));
    return new Sample(
        new String(random.nextInt(4) == 0 ? Reading.gzip(file) : file, ISO_8859_1), rows);
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
