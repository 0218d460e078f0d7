package bikecount.query;

import static java.util.Objects.requireNonNull;

import bikecount.io.Text;
import bikecount.model.Counts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BinaryComparison;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.In;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.View;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/**
 * Finds the texts in a query that Spark takes without a word, and that cannot match anything. It
 * reads Spark's internal plan, since only that shows what each text is converted to or compared
 * with.
 */
final class SuspectTexts {
  private final Set<String> columns = new HashSet<>();
  private final Set<String> shortLoops = new LinkedHashSet<>();

  /** Each text that is no value of the type that it is taken for, with that type. */
  private final Map<String, DataType> misfits = new LinkedHashMap<>();

  private SuspectTexts() {}

  /** Takes a query that is not computed yet, and a way to ask whether the table has a loop. */
  static List<String> in(Dataset<Row> result, Predicate<String> hasLoop) {
    SuspectTexts doubts = new SuspectTexts();
    doubts.walk(result.queryExecution().analyzed());
    List<String> warnings = new ArrayList<>();
    doubts.misfits.forEach((text, type) -> warnings.add(doubts.describe(text, type)));
    for (String loop : doubts.shortLoops) {
      String padded = StringUtils.leftPad(loop, 4, '0');
      if (hasLoop.test(padded) && !hasLoop.test(loop)) {
        warnings.add(
            "No loop has the number '%s'. Write '%s', as the table has it."
                .formatted(loop, padded));
      }
    }
    return warnings;
  }

  /** Goes through Scala's products and collections, which are the same in Scala 2.12 and 2.13. */
  private void walk(@Nullable Object node) {
    if (node instanceof View view) {
      // Its name hides a plan that the user did not write.
      Stream.of(view.schema().fieldNames()).forEach(columns::add);
    } else if (node instanceof Cast cast && !cast.isTryCast() && text(cast.child()) != null) {
      check(cast);
    } else if (node instanceof BinaryComparison || node instanceof In) {
      compare(parts(node));
    }
    if (!(node instanceof View)) {
      parts(node).forEach(this::walk);
    }
  }

  private void check(Cast cast) {
    try {
      if (cast.eval(null) == null) {
        misfits.putIfAbsent(requireNonNull(text(cast.child())), cast.dataType());
      }
    } catch (RuntimeException loud) {
      // In ANSI mode the query itself fails, and says why.
    }
  }

  /** Takes the two sides of a comparison, or what is looked for in a list and that list. */
  private void compare(List<Object> sides) {
    List<Object> all =
        sides.stream()
            .flatMap(
                side ->
                    side instanceof scala.collection.Iterable<?>
                        ? parts(side).stream()
                        : Stream.of(side))
            .toList();
    List<String> texts = all.stream().map(SuspectTexts::text).filter(Objects::nonNull).toList();
    for (Object side : all) {
      Object bare = side instanceof Cast cast ? cast.child() : side;
      if (bare instanceof Attribute column
          && column.name().equalsIgnoreCase(Counts.LOOP)
          && column.dataType() instanceof StringType) {
        texts.stream()
            .filter(
                text ->
                    text.matches("\\d{1,3}")
                        && !(side instanceof Cast cast && cast.dataType() instanceof NumericType))
            .forEach(shortLoops::add);
      }
      // For a list, Spark turns the date into text, which no other spelling of it equals.
      if (side instanceof Cast cast
          && cast.dataType() instanceof StringType
          && cast.child().dataType() instanceof DateType) {
        texts.stream()
            .filter(text -> !text.matches("\\d{4}-\\d\\d.*|\\d{4}"))
            .forEach(text -> misfits.putIfAbsent(text, DataTypes.DateType));
      }
    }
  }

  private String describe(String text, DataType type) {
    String advice =
        columns.stream().anyMatch(text::equalsIgnoreCase)
            ? "For the column, write "
                + Views.quoted(text)
                + (Views.quoted(text).equals(text) ? " without quotes" : ", in backticks")
            : type instanceof NumericType
                ? "Write a number as in 1.5, without quotes, and a column's name in backticks"
                : type instanceof BooleanType
                    ? "Write true or false"
                    : "Write a date as in '2024-06-03', and a time as in '2024-06-03 08:30:00'";
    return "Spark takes %s for a text, which is no %s, so it becomes null or matches nothing. %s."
        .formatted(
            Text.quoted(text),
            type instanceof NumericType ? "number" : type.simpleString(),
            advice);
  }

  private static @Nullable String text(Object node) {
    if (node instanceof Cast cast && cast.dataType() instanceof StringType) {
      return text(cast.child());
    }
    return node instanceof Literal literal
            && literal.dataType() instanceof StringType
            && literal.value() != null
        ? literal.value().toString()
        : null;
  }

  private static List<Object> parts(@Nullable Object node) {
    scala.collection.Iterator<?> next =
        node instanceof scala.collection.Iterable<?> items && !(node instanceof DataType)
            ? items.iterator()
            : node instanceof scala.Product product && !(node instanceof DataType)
                ? product.productIterator()
                : null;
    List<Object> parts = new ArrayList<>();
    while (next != null && next.hasNext()) {
      Optional.ofNullable(next.next()).ifPresent(parts::add);
    }
    return parts;
  }
}
