package bikecount.analysis;

import static org.apache.spark.sql.functions.col;

import bikecount.io.Cache;
import bikecount.notes.NotesFile;
import bikecount.places.Places;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.input.ClassLoaderObjectInputStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The bridge between Spark and the plain functions of the subpackages. Spark reads the table and
 * sums hours into days. Then one task gets the whole {@link City}, which is small. Each method here
 * analyses it once, so ask for all that a run needs in one call, or else {@link #keepCity}.
 */
public final class Analysis {
  private final Dataset<Row> counts;
  private final @Nullable Dataset<Row> notes;
  private final CityTask task;
  private final Set<String> takenWarnings = new HashSet<>();
  private Places places = Places.NONE;
  private @Nullable Cache cache;
  private @Nullable JavaRDD<City> keptCity;

  /**
   * Takes counts of either grain. The built-in notes always apply.
   *
   * @param notes the user's, in the columns of their view and the order of their lines
   */
  public Analysis(Dataset<Row> counts, @Nullable Dataset<Row> notes) {
    this.counts = counts;
    this.notes = notes;
    task =
        new CityTask(
            NotesFile.builtIn(), counts.sparkSession().sparkContext().collectionAccumulator());
  }

  /** From now on the views have these places, and the streets are named after them. */
  public void usePlaces(Places known) {
    places = known;
  }

  /**
   * Keeps the city in the memory of the executor that first analyses it, for all later calls, until
   * the first cache that is given here is closed. If Spark must drop it, or runs a task elsewhere,
   * that task analyses it again.
   */
  public void keepCity(Cache in) {
    if (cache == null) {
      cache = in;
    }
  }

  /** Pure and lazy. */
  public Dataset<Row> frame(View<?> view) {
    Dataset<Row> rows =
        run(city -> ViewRows.travelling(view, city), Encoders.row(ViewRows.travellingSchema(view)));
    return ViewRows.arrived(view, rows);
  }

  /**
   * A frame for each view, from one analysis whose rows stay in the cache. There each view has a
   * column of its own, which is null in the rows of the others. Lazy.
   */
  public List<Dataset<Row>> frames(List<View<?>> views, Cache rows) {
    StructType schema = new StructType();
    for (int i = 0; i < views.size(); i++) {
      schema = schema.add(columnOf(i), ViewRows.travellingSchema(views.get(i)));
    }
    Dataset<Row> all = rows.keep(run(city -> rowsOfAll(views, city), Encoders.row(schema)));
    List<Dataset<Row>> frames = new ArrayList<>();
    for (int i = 0; i < views.size(); i++) {
      Dataset<Row> own = all.filter(col(columnOf(i)).isNotNull()).select(columnOf(i) + ".*");
      frames.add(ViewRows.arrived(views.get(i), own));
    }
    return frames;
  }

  /** Runs some work whose result is small by construction, and brings that to the driver. */
  public <T extends Serializable> T result(View.Work<T> work) {
    List<byte[]> results =
        run(city -> Stream.of(SerializationUtils.serialize(work.on(city))), Encoders.BINARY())
            .collectAsList();
    // Spark starts no task for a table that it knows to be empty.
    return results.isEmpty()
        ? work.on(task.analyse(Collections.emptyIterator()))
        : read(results.get(0));
  }

  /** What the work that has run so far gave cause to warn of. Each warning is given once. */
  public List<String> takeWarnings() {
    List<String> fresh = new ArrayList<>();
    for (String warning : task.warnings().value()) {
      if (takenWarnings.add(warning)) {
        fresh.add(warning);
      }
    }
    return fresh;
  }

  private <T> Dataset<T> run(View.Work<Stream<T>> work, Encoder<T> encoder) {
    // The functions travel, and must not take this object along.
    CityTask travelling = task;
    Places known = places;
    FlatMapFunction<City, T> answer = city -> work.on(city.at(known)).iterator();
    if (cache != null) {
      return counts.sparkSession().createDataset(keptCity(cache).flatMap(answer).rdd(), encoder);
    }
    MapPartitionsFunction<Row, T> function = rows -> answer.call(travelling.analyse(rows));
    return CityTask.input(counts, notes).mapPartitions(function, encoder);
  }

  private JavaRDD<City> keptCity(Cache in) {
    if (keptCity == null) {
      CityTask travelling = task;
      keptCity =
          in.keep(
              CityTask.input(counts, notes)
                  .javaRDD()
                  .mapPartitions(rows -> List.of(travelling.analyse(rows)).iterator()));
    }
    return keptCity;
  }

  /** Streams are joined, since an iterator over flatMap would hold all of a view's rows at once. */
  private static Stream<Row> rowsOfAll(List<View<?>> views, City city) {
    Stream<Row> all = Stream.empty();
    for (int i = 0; i < views.size(); i++) {
      int column = i;
      all =
          Stream.concat(
              all,
              ViewRows.travelling(views.get(i), city).map(row -> alone(row, column, views.size())));
    }
    return all;
  }

  private static Row alone(Row value, int column, int columns) {
    Object[] cells = new Object[columns];
    cells[column] = value;
    return RowFactory.create(cells);
  }

  private static String columnOf(int view) {
    return "view" + view;
  }

  /** Under spark-submit, a library's own class loader does not see this jar. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The task wrote a T.
  private static <T> T read(byte[] result) {
    try (ObjectInputStream in =
        new ClassLoaderObjectInputStream(
            Analysis.class.getClassLoader(), new ByteArrayInputStream(result))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
