package bikecount.table.delta;

import bikecount.io.Json;
import bikecount.table.Location;
import bikecount.table.RowChanges;
import bikecount.table.delta.Action.FileAction;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.delta.tables.DeltaMergeBuilder;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.delta.DeltaLog;
import org.apache.spark.sql.delta.DeltaOperations;
import org.apache.spark.sql.delta.actions.AddFile;
import org.apache.spark.sql.execution.metric.SQLMetric;
import scala.Option;
import scala.collection.JavaConverters;
import scala.collection.Seq;
import scala.collection.immutable.Map.Map1;

/**
 * The calls into Delta's internal classes, which are made only on the releases of Delta that they
 * are tested on. They go by reflection, because their signatures differ between Scala 2.12 and
 * 2.13.
 */
final class DeltaInternals {
  /** The Spark setting that, when it is false, keeps a run to Delta's public API. */
  static final String ALLOWED = "spark.bikecount.deltaInternals";

  private static final Set<String> TESTED = Set.of("3.2.0", "3.3.3", "4.0.1", "4.4.1");

  private DeltaInternals() {}

  static boolean areTested(SparkSession spark) {
    return TESTED.contains(io.delta.package$.MODULE$.VERSION())
        && Boolean.parseBoolean(spark.conf().get(ALLOWED, "true"));
  }

  /** This call is public, but Delta 3 and Delta 4 differ in what it returns. */
  static void execute(DeltaMergeBuilder merge) {
    call(merge, "execute");
  }

  /**
   * Commits a restore of the files alone. Delta's public RESTORE also takes back properties and
   * constraints, so this takes an internal transaction.
   */
  static void restoreFiles(
      Location location,
      long latest,
      long version,
      Collection<FileAction> added,
      Collection<FileAction> removed) {
    List<Object> actions = new ArrayList<>();
    added.forEach(file -> actions.add(parse(file)));
    removed.forEach(file -> actions.add(parse(file).remove()));
    call(
        startTransaction(location, latest),
        "commit",
        list(actions),
        new DeltaOperations.Restore(Option.apply(version), Option.empty()));
  }

  /**
   * Commits these rows in place of these files of a version, as a MERGE would. Each public way to
   * do so first has Spark rebuild the list of all files, which takes a third of a refresh.
   */
  static void replaceFiles(
      Location location,
      long version,
      List<FileAction> removed,
      Dataset<Row> rows,
      RowChanges changes) {
    Object transaction = startTransaction(location, version);
    List<Object> actions =
        new ArrayList<>(
            JavaConverters.seqAsJavaList((Seq<?>) call(transaction, "writeFiles", rows)));
    // Delta 4 commits no MERGE without the first of these.
    addMetric(transaction, location, "operationNumSourceRows", changes.all());
    addMetric(transaction, location, "numTargetRowsInserted", changes.inserted());
    addMetric(transaction, location, "numTargetRowsUpdated", changes.updated());
    addMetric(transaction, location, "numTargetRowsDeleted", changes.deleted());
    addMetric(transaction, location, "numTargetFilesAdded", actions.size());
    addMetric(transaction, location, "numTargetFilesRemoved", removed.size());
    removed.forEach(file -> actions.add(parse(file).remove()));
    Object none = list(List.of());
    Object merge = call(DeltaOperations.Merge$.MODULE$, "apply", Option.empty(), none, none, none);
    call(transaction, "commit", list(actions), merge);
  }

  private static void addMetric(Object transaction, Location location, String name, long count) {
    SQLMetric metric = new SQLMetric("sum", 0);
    metric.set(count);
    call(transaction, "registerSQLMetrics", location.spark(), new Map1<>(name, metric));
  }

  static DeltaLog log(Location location) {
    return DeltaLog.forTable(location.spark(), location.table());
  }

  /**
   * Fails if another writer has changed any file since this version, or does so before the commit.
   */
  private static Object startTransaction(Location location, long version) {
    Object transaction = call(log(location), "startTransaction");
    if (!call(transaction, "readVersion").equals(version)) {
      throw new ConcurrentModificationException("Version " + version + " is no longer the latest.");
    }
    call(transaction, "readWholeTable");
    return transaction;
  }

  private static Object list(List<Object> items) {
    return JavaConverters.asScalaBuffer(items).toList();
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
