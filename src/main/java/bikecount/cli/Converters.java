package bikecount.cli;

import bikecount.extract.files.Portal;
import bikecount.model.DateOrder;
import bikecount.model.DecimalMark;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Turns the text of an option into its value, or says what would do. */
final class Converters {
  private Converters() {}

  static final class NotBlank implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      require(!text.isBlank(), "it is empty");
      return text;
    }
  }

  static final class SourceName implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      require(
          !Portal.isUnknownName(text),
          "'" + text + "' is none of portal:counts, portal:history and portal:loops");
      return new NotBlank().convert(text);
    }
  }

  static final class Encoding implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      // The names that Python and R users know, which Java does not.
      String name =
          text.replaceFirst("(?i)^(mac[-_ ]?roman|macintosh)$", "x-MacRoman")
              .replaceFirst("(?i)^utf-?8-(sig|bom)$", "UTF-8")
              .replaceFirst("(?i)^latin-1$", "latin1");
      require(
          name.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(name),
          "'" + text + "' is no encoding such as UTF-8, windows-1252 or MacRoman");
      return name;
    }
  }

  /** Gives each option of these types its converter. */
  static CommandLine register(CommandLine line) {
    return line.registerConverter(int.class, new By<>(Converters::count))
        .registerConverter(Integer.class, new By<>(Converters::count))
        .registerConverter(LocalDate.class, new By<>(Converters::day))
        .registerConverter(DecimalMark.class, new By<>(Converters::decimalMark))
        .registerConverter(Character.class, new By<>(Converters::delimiter))
        .registerConverter(DateOrder.class, new By<>(Converters::dateOrder));
  }

  private record By<T>(Function<String, T> parser) implements ITypeConverter<T> {
    @Override
    public T convert(String text) {
      return parser.apply(text);
    }
  }

  private static int count(String text) {
    boolean whole = text.matches("\\d{1,10}") && Long.parseLong(text) <= Integer.MAX_VALUE;
    require(whole, "'" + text + "' is no whole number from 0 to " + Integer.MAX_VALUE);
    return Integer.parseInt(text);
  }

  private static LocalDate day(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeParseException e) {
      throw new TypeConversionException("'" + text + "' is no date such as 2025-03-16");
    }
  }

  private static char delimiter(String text) {
    String delimiter = text.matches("(?i)tab|\\\\t") ? "\t" : text;
    boolean usable = delimiter.matches("[^\"\\r\\n\\p{Alnum}]") && delimiter.length() == 1;
    require(usable, "'" + text + "' is not one character such as ';' or ',', or the word tab");
    return delimiter.charAt(0);
  }

  private static DecimalMark decimalMark(String text) {
    require(text.matches("(?i)point|comma|[.,]"), "'" + text + "' is neither point nor comma");
    return text.matches("(?i)point|\\.") ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  private static DateOrder dateOrder(String text) {
    String problem = "'" + text + "' is no pattern such as dd/MM/yyyy, MM/dd/yyyy or yyyy-MM-dd";
    return DateOrder.of(text).orElseThrow(() -> new TypeConversionException(problem));
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new TypeConversionException(problem);
    }
  }
}
