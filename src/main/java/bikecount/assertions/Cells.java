package bikecount.assertions;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import scala.collection.JavaConverters;

/** Values in one form, whether Spark or a test made them, and as text. */
final class Cells {
  /** A struct's fields, as opposed to an array's elements. */
  record Struct(List<@Nullable Object> fields) {}

  private record Binary(String hex) {}

  private Cells() {}

  static List<@Nullable Object> of(Row row) {
    return IntStream.range(0, row.size()).mapToObj(i -> plain(row.get(i))).toList();
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Row row) {
      return new Struct(of(row));
    } else if (value instanceof scala.collection.Map<?, ?> map) {
      return plain(JavaConverters.mapAsJavaMap(map));
    } else if (value instanceof scala.collection.Seq<?> seq) {
      return plain(JavaConverters.seqAsJavaList(seq));
    } else if (value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
      map.forEach((key, entry) -> entries.put(plain(key), plain(entry)));
      return entries;
    } else if (value instanceof Collection<?> elements) {
      return elements.stream().map(Cells::plain).toList();
    } else if (value instanceof byte[] bytes) {
      return new Binary(HexFormat.of().formatHex(bytes));
    } else if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> plain(Array.get(value, i)))
          .toList();
    } else if (value instanceof Byte || value instanceof Short || value instanceof Integer) {
      return ((Number) value).longValue();
    } else if (value instanceof java.sql.Date date) {
      return date.toLocalDate();
    }
    return value instanceof java.sql.Timestamp time ? time.toInstant() : value;
  }

  /** Text is quoted and escaped, so that null, "null" and "null " all look different. */
  static String text(@Nullable Object value) {
    if (value instanceof String string) {
      return string.codePoints().mapToObj(Cells::escaped).collect(joining("", "\"", "\""));
    } else if (value instanceof Struct struct) {
      return struct.fields().stream().map(Cells::text).collect(joining(", ", "(", ")"));
    } else if (value instanceof List<?> list) {
      return list.stream().map(Cells::text).collect(joining(", ", "[", "]"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> text(entry.getKey()) + ": " + text(entry.getValue()))
          .sorted()
          .collect(joining(", ", "{", "}"));
    }
    return value instanceof Binary binary ? "0x" + binary.hex() : String.valueOf(value);
  }

  private static String escaped(int character) {
    boolean invisible =
        Character.isISOControl(character)
            || Character.getType(character) == Character.FORMAT
            || (character != ' ' && Character.isSpaceChar(character));
    return invisible
        ? "\\u%04x".formatted(character)
        : (character == '"' || character == '\\' ? "\\" : "") + Character.toString(character);
  }
}
