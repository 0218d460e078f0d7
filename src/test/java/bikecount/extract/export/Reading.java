package bikecount.extract.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import bikecount.model.Dialect;
import bikecount.model.Export;
import bikecount.model.Grain;
import bikecount.model.Refusal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.sql.Row;

/** Reads bytes as the executors do, without Spark. */
final class Reading {
  static final Dialect DETECTED = Dialect.DETECTED;

  private Reading() {}

  static List<Row> rows(byte[] file, Dialect dialect) {
    return rows(file, dialect, line -> true, warning -> {});
  }

  static List<Row> rows(
      byte[] bytes, Dialect dialect, LongPredicate lines, Consumer<String> warnings) {
    ExportFile file = file(bytes, dialect);
    file.check();
    try (ExportReader reader = ExportReader.open(file, 0, Grain.DAY, lines, warnings)) {
      return IteratorUtils.toList(reader);
    }
  }

  static List<Row> rowsByHour(String... lines) {
    try (ExportReader reader =
        ExportReader.open(
            file(bytes(lines), DETECTED), 0, Grain.HOUR, line -> true, warning -> {})) {
      return IteratorUtils.toList(reader);
    }
  }

  static List<String> warnings(String... lines) {
    List<String> warnings = new ArrayList<>();
    rows(bytes(lines), DETECTED, line -> true, warnings::add);
    return warnings;
  }

  /** These rows of the file, as it has them. */
  static List<String> texts(byte[] bytes, List<Row> rows) {
    try (RawTextFinder finder = new RawTextFinder(place -> file(bytes, DETECTED))) {
      return rows.stream().map(row -> finder.text(0, line(row))).toList();
    }
  }

  static long line(Row row) {
    return row.getLong(Export.SCHEMA.fieldIndex(Export.LINE));
  }

  private static ExportFile file(byte[] bytes, Dialect dialect) {
    return new ExportFile("a.csv", () -> new ByteArrayInputStream(bytes), dialect);
  }

  /** Each row as "loop|label|total|date|holiday|anomaly", or as its line and fault. */
  static List<String> read(byte[] file, Dialect dialect) {
    return rows(file, dialect).stream()
        .map(
            row ->
                row.isNullAt(8)
                    ? IntStream.range(0, 6)
                        .mapToObj(i -> Objects.toString(row.get(i), ""))
                        .collect(joining("|"))
                    : "line " + row.get(7) + ": " + row.get(8))
        .toList();
  }

  static List<String> read(byte[] file) {
    return read(file, DETECTED);
  }

  static List<String> read(String... lines) {
    return read(bytes(lines));
  }

  static byte[] bytes(String... lines) {
    return (String.join("\n", lines) + "\n").getBytes(UTF_8);
  }

  static byte[] gzip(byte[] file) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(file);
    }
    return packed.toByteArray();
  }

  static String refusal(byte[] file) {
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> read(file));
    assertThat(refusal).isNotNull().hasMessageStartingWith("Cannot load a.csv: ");
    assertThat(refusal.exitCode()).isEqualTo(3);
    return refusal.getMessage();
  }

  static String refusal(String... lines) {
    return refusal(bytes(lines));
  }
}
