package bikecount.table.delta;

import bikecount.io.Json;
import bikecount.table.Location;
import bikecount.table.delta.Action.FileAction;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.delta.tables.DeltaMergeBuilder;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.spark.sql.delta.DeltaLog;
import org.apache.spark.sql.delta.DeltaOperations;
import org.apache.spark.sql.delta.actions.AddFile;
import scala.collection.JavaConverters;

/**
 * The calls into Delta that cannot be compiled, because their signatures differ between Delta 3 on
 * Scala 2.12 and Delta 4 on Scala 2.13.
 */
final class DeltaCalls {
  private DeltaCalls() {}

  static void execute(DeltaMergeBuilder merge) {
    call(merge, "execute");
  }

  /**
   * Commits a restore of the files alone. Delta's public RESTORE also takes back properties and
   * constraints, so this takes an internal transaction.
   */
  static void restoreFiles(
      Location location,
      long version,
      Collection<FileAction> added,
      Collection<FileAction> removed) {
    List<Object> actions = new ArrayList<>();
    added.forEach(file -> actions.add(parse(file)));
    removed.forEach(file -> actions.add(parse(file).remove()));
    Object transaction =
        call(DeltaLog.forTable(location.spark(), location.table()), "startTransaction");
    call(transaction, "readWholeTable");
    call(
        transaction,
        "commit",
        JavaConverters.asScalaBuffer(actions).toList(),
        new DeltaOperations.Restore(scala.Option.apply(version), scala.Option.empty()));
  }

  private static AddFile parse(FileAction file) {
    ObjectNode add = Json.MAPPER.<ObjectNode>valueToTree(file).put("dataChange", true);
    return (AddFile)
        org.apache.spark.sql.delta.actions.Action.fromJson(Json.write(Map.of("add", add)));
  }

  private static Object call(Object receiver, String method, Object... arguments) {
    try {
      return MethodUtils.invokeMethod(receiver, method, arguments);
    } catch (InvocationTargetException e) {
      return ExceptionUtils.rethrow(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This release of Delta has no " + method, e);
    }
  }
}
