package bikecount.query;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Token;
import org.apache.spark.sql.catalyst.parser.SqlBaseLexer;

/**
 * SQL text, cut into statements. It takes Spark's internal lexer, since nothing public knows just
 * where Spark's quotes and comments end.
 *
 * @param statements each without its semicolon
 * @param ended whether the last of them has one
 */
public record Script(List<String> statements, boolean ended) {
  /** A word, a sign or a quoted text, and the place where it ends. */
  private record Word(String text, int end) {
    /** The lexer gives a quote alone only if nothing closes it. */
    boolean isUnclosedQuote() {
      return text.matches("['\"`]");
    }
  }

  public static Script of(String sql) {
    List<String> statements = new ArrayList<>();
    int start = 0;
    boolean open = false;
    for (Word word : words(sql)) {
      if (word.isUnclosedQuote()) {
        open = true;
        break;
      }
      if (!word.text().equals(";")) {
        open = true;
        continue;
      }
      if (open) {
        statements.add(sql.substring(start, word.end() - 1));
      }
      start = word.end();
      open = false;
    }
    if (open) {
      statements.add(sql.substring(start));
    }
    return new Script(statements, !open);
  }

  /** What follows EXPLAIN and its mode. */
  static String explained(String explain) {
    List<Word> words = words(explain);
    boolean hasMode = words.get(1).text().matches("EXTENDED|CODEGEN|COST|FORMATTED");
    return explain.substring(words.get(hasMode ? 1 : 0).end());
  }

  private static List<Word> words(String sql) {
    // The lexer knows only capitals, and counts a character of two halves as one.
    char[] capitals = sql.toCharArray();
    for (int i = 0; i < capitals.length; i++) {
      capitals[i] = capitals[i] < 128 ? Character.toUpperCase(capitals[i]) : '_';
    }
    Lexer lexer = new SqlBaseLexer(CharStreams.fromString(new String(capitals)));
    lexer.removeErrorListeners();
    return lexer.getAllTokens().stream()
        .filter(token -> token.getChannel() == Token.DEFAULT_CHANNEL)
        .map(token -> new Word(token.getText(), token.getStopIndex() + 1))
        .toList();
  }
}
