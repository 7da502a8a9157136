package org.undercount.ml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.undercount.io.output.Json;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.smooth.Quantity;
import org.undercount.stats.smooth.SyntheticModel;
import org.undercount.stats.smooth.formula.Regressor;

/** Saves what a model holds beside its parameters: the areas as Parquet, and the rest as JSON. */
record FittedStore(SparkSession spark, String folder) {
  private static final long FORMAT = 1;

  void save(Fitted fitted) throws IOException {
    StructType schema = new StructType().add("id", DataTypes.StringType);
    for (Quantity quantity : Fitted.KEPT) {
      schema = schema.add(quantity.label(), DataTypes.DoubleType);
    }
    List<Row> rows = new ArrayList<>();
    fitted.areas().forEach((id, values) -> rows.add(row(id, values)));
    spark.createDataFrame(rows, schema).write().parquet(path("areas"));

    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("components", fitted.components());
    json.put("correlations", fitted.correlations());
    json.put("coefficients", fitted.coefficients());
    json.put("warnings", fitted.warnings());
    json.put("regions", map(fitted.regions(), region -> toJson((SyntheticModel) region)));
    String text = new String(Json.bytes(json), UTF_8);
    spark.createDataset(List.of(text), Encoders.STRING()).write().parquet(path("model"));
  }

  Fitted load() throws IOException {
    String text = spark.read().parquet(path("model")).first().getString(0);
    Map<String, @Nullable Object> json = Json.parse(text.getBytes(UTF_8));
    if (!Objects.equals(json.get("format"), FORMAT)) {
      throw new IOException(
          folder + " was saved by another version, in format " + json.get("format"));
    }
    Map<String, double[]> areas = new LinkedHashMap<>();
    for (Row row : spark.read().parquet(path("areas")).collectAsList()) {
      areas.put(row.getString(0), Vectors.of(Fitted.KEPT.size(), q -> row.getDouble(q + 1)));
    }
    return new Fitted(
        areas,
        map(json.get("regions"), region -> fromJson((Map<?, ?>) region)),
        map(json.get("components"), FittedStore::number),
        map(json.getOrDefault("correlations", Map.of()), FittedStore::number),
        map(json.get("coefficients"), FittedStore::number),
        texts(json.get("warnings")));
  }

  private String path(String name) {
    return new Path(folder, name).toString();
  }

  private static Row row(String id, double[] values) {
    List<Object> fields = new ArrayList<>(List.of(id));
    fields.addAll(boxed(values));
    return RowFactory.create(fields.toArray());
  }

  private static Map<String, Object> toJson(SyntheticModel model) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put(
        "regressors",
        model.regressors().stream()
            .map(r -> r.parts().stream().map(p -> Arrays.asList(p.column(), p.level())).toList())
            .toList());
    json.put("levels", model.levels());
    json.put("coefficients", boxed(model.coefficients()));
    json.put("root", boxed(model.root().data()));
    json.put("components", model.components());
    json.put("variances", boxed(model.variances()));
    json.put("bias", boxed(model.bias()));
    return json;
  }

  private static SyntheticModel fromJson(Map<?, ?> json) {
    List<Regressor> regressors =
        list(json.get("regressors")).stream()
            .map(
                parts -> new Regressor(list(parts).stream().map(part -> part(list(part))).toList()))
            .toList();
    return new SyntheticModel(
        regressors,
        map(json.get("levels"), FittedStore::texts),
        numbers(json.get("coefficients")),
        new Matrix(regressors.size(), regressors.size(), numbers(json.get("root"))),
        texts(json.get("components")),
        numbers(json.get("variances")),
        numbers(json.get("bias")));
  }

  private static Regressor.Part part(List<?> pair) {
    return new Regressor.Part((String) pair.get(0), (String) pair.get(1));
  }

  private static <T> Map<String, T> map(@Nullable Object json, Function<Object, T> convert) {
    Map<String, T> map = new LinkedHashMap<>();
    ((Map<?, ?>) Objects.requireNonNull(json))
        .forEach((key, value) -> map.put((String) key, convert.apply(value)));
    return map;
  }

  private static List<?> list(@Nullable Object json) {
    return (List<?>) Objects.requireNonNull(json);
  }

  private static List<String> texts(@Nullable Object json) {
    return list(json).stream().map(String.class::cast).toList();
  }

  private static double[] numbers(@Nullable Object json) {
    return list(json).stream().mapToDouble(FittedStore::number).toArray();
  }

  private static double number(@Nullable Object json) {
    return json instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
