package bikecount.engine;

import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ExpressionEvaluator;
import scala.reflect.runtime.package$;

/**
 * Starts Scala's reflection and Spark's Java compiler on a second core, which would idle while
 * Spark starts. The first query would wait half a second for them.
 */
final class HeadStart {
  private HeadStart() {}

  static void begin() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(HeadStart::run, "head start");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Touches no class of Spark's own, so that it cannot deadlock with their static initializers. */
  private static void run() {
    package$.MODULE$.universe();
    try {
      new ExpressionEvaluator().cook("new StringBuilder().append(1L).length() > 0 ? \"a\" : null");
    } catch (CompileException e) {
      throw new IllegalStateException(e);
    }
  }
}
