"""The smoothing as a stage of a Spark ML pipeline.

These classes wrap those of ``org.undercount.ml``, so what one language saves the other loads.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import Any, TypeVar

from pyspark import keyword_only
from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.util import JavaMLReadable, JavaMLReader, JavaMLWritable, MLReadable
from pyspark.ml.wrapper import JavaEstimator, JavaModel, JavaParams
from pyspark.sql import DataFrame, SparkSession

from undercount._errors import ResultWarning
from undercount._jvm import find_calls, input_errors, refuse_connect
from undercount._settings import single

__all__ = ["SmoothingEstimator", "SmoothingModel"]

_PACKAGE = "org.undercount.ml"
_Self = TypeVar("_Self", bound="_SmoothingParams")
_Stage = TypeVar("_Stage", bound="MLReadable[Any]")


def _param(
    name: str, doc: str, converter: Callable[[Any], Any] = TypeConverters.toString
) -> Param[Any]:
    return Param(Params._dummy(), name, doc, converter)


def _session_of(dataset: DataFrame) -> SparkSession:
    refuse_connect(dataset)
    if not isinstance(dataset, DataFrame):
        raise TypeError("Spark ML needs a Spark DataFrame. undercount.smooth also takes pandas'.")
    return dataset.sparkSession


class _Reader(JavaMLReader[_Stage]):
    @classmethod
    def _java_loader_class(cls, clazz: type[JavaMLReadable[_Stage]]) -> str:
        return f"{_PACKAGE}.{clazz.__name__}"


class _Readable(JavaMLReadable[_Stage]):
    @classmethod
    def read(cls) -> JavaMLReader[_Stage]:
        """Gives a reader of what Python or Java saved."""
        find_calls(SparkSession.active())
        return _Reader(cls)


class _SmoothingParams(JavaParams):
    """The parameters that an estimator hands on to its model."""

    formula: Param[str] = _param("formula", 'the model, as in "y ~ a + b + a:b"')
    idCol: Param[str] = _param("idCol", "the column of the areas' identifiers")
    predictionCol: Param[str] = _param(
        "predictionCol", "the estimates' column, and the prefix of the others"
    )
    varianceCol: Param[str] = _param("varianceCol", "the column of sampling variances")
    seCol: Param[str] = _param("seCol", "the column of sampling standard errors")
    replicateCols: Param[list[str]] = _param(
        "replicateCols", "the columns of replicates of the response", TypeConverters.toListString
    )
    replicateScheme: Param[str] = _param("replicateScheme", "jackknife, brr, fay, sdr or bootstrap")
    neighboursCol: Param[str] = _param(
        "neighboursCol",
        "the column of each area's neighbours, as an array or as a map to their weights",
    )
    timeCol: Param[str] = _param("timeCol", "the column of times, if a row is an area at a time")
    method: Param[str] = _param(
        "method", "a method of the smooth command, such as reml, bayes or robust"
    )
    mse: Param[str] = _param(
        "mse", "prasad-rao, cressie, datta, isaki, jackknife, bootstrap, blup or naive"
    )
    options: Param[list[str]] = _param(
        "options",
        "further options of the smooth command, each as name=value",
        TypeConverters.toListString,
    )

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self._setDefault(
            idCol="id",
            predictionCol="prediction",
            replicateCols=[],
            replicateScheme="jackknife",
            options=[],
        )

    def setPredictionCol(self: _Self, value: str) -> _Self:
        """Names the estimates' column, which is the prefix of the others."""
        return self._set(predictionCol=value)

    def getFormula(self) -> str:
        return self.getOrDefault(self.formula)

    def getIdCol(self) -> str:
        return self.getOrDefault(self.idCol)

    def getPredictionCol(self) -> str:
        return self.getOrDefault(self.predictionCol)

    def getVarianceCol(self) -> str:
        return self.getOrDefault(self.varianceCol)

    def getSeCol(self) -> str:
        return self.getOrDefault(self.seCol)

    def getReplicateCols(self) -> list[str]:
        return self.getOrDefault(self.replicateCols)

    def getReplicateScheme(self) -> str:
        return self.getOrDefault(self.replicateScheme)

    def getNeighboursCol(self) -> str:
        return self.getOrDefault(self.neighboursCol)

    def getTimeCol(self) -> str:
        return self.getOrDefault(self.timeCol)

    def getMethod(self) -> str:
        return self.getOrDefault(self.method)

    def getMse(self) -> str:
        return self.getOrDefault(self.mse)

    def getOptions(self) -> list[str]:
        return self.getOrDefault(self.options)


class SmoothingModel(_SmoothingParams, JavaModel, JavaMLWritable, _Readable["SmoothingModel"]):
    """A fitted smoothing.

    ``transform`` adds ``prediction``, and ``prediction_mse``, ``_se``, ``_lower``, ``_upper``,
    ``_weight`` and ``_synthetic``. An area that was in the fit, by its identifier, gets its
    smoothed estimate. Any other is predicted as unsampled, from its covariates alone.
    """

    @property
    def components(self) -> dict[str, float]:
        """The model variances by level, or the only one under ``all``."""
        return dict(self._fitted().components())

    @property
    def correlations(self) -> dict[str, float]:
        """The effects' correlations, under ``spatial`` and ``time``, if the model has them."""
        return dict(self._fitted().correlations())

    @property
    def coefficients(self) -> dict[str, float]:
        """The regression's coefficients, under names such as ``(intercept)`` or ``region=west``."""
        return dict(self._fitted().coefficients())

    @property
    def warnings(self) -> list[str]:
        """What the command would warn of, to be read before the numbers are used."""
        return list(self._fitted().warnings())

    def _fitted(self) -> Any:
        if self._java_obj is None:
            raise ValueError("This model holds nothing. Get one from fit or from load.")
        return self._java_obj

    def _transform(self, dataset: DataFrame) -> DataFrame:
        with input_errors(find_calls(_session_of(dataset))):
            return super()._transform(dataset)


class SmoothingEstimator(
    _SmoothingParams,
    JavaEstimator[SmoothingModel],
    JavaMLWritable,
    _Readable["SmoothingEstimator"],
):
    """The model of the ``smooth`` command, as an estimator.

    The data have one row for each area, with a null response for an unsampled one. The columns that
    the model uses are collected to the driver. Bad input to ``fit`` raises InputError.
    """

    _input_kwargs: dict[str, Any]

    @keyword_only
    def __init__(
        self,
        *,
        formula: str | None = None,
        idCol: str | None = None,
        predictionCol: str | None = None,
        varianceCol: str | None = None,
        seCol: str | None = None,
        replicateCols: list[str] | None = None,
        replicateScheme: str | None = None,
        neighboursCol: str | None = None,
        timeCol: str | None = None,
        method: str | None = None,
        mse: str | None = None,
        options: list[str] | None = None,
    ) -> None:
        super().__init__()
        find_calls(SparkSession.active())
        self._java_obj = self._new_java_obj(f"{_PACKAGE}.SmoothingEstimator", self.uid)
        self.setParams(**self._input_kwargs)

    def setParams(self, **params: Any) -> SmoothingEstimator:
        """Sets any of the constructor's parameters. None gives one its default again."""
        for name, value in params.items():
            if value is None:
                self.clear(self.getParam(name))
            else:
                self._set(**{name: value})
        return self

    def setFormula(self, value: str) -> SmoothingEstimator:
        """Sets the model, as in ``y ~ a + b + a:b``."""
        return self._set(formula=value)

    def setIdCol(self, value: str) -> SmoothingEstimator:
        """Names the column of the areas' identifiers. The default is ``id``."""
        return self._set(idCol=value)

    def setVarianceCol(self, value: str) -> SmoothingEstimator:
        """Names the column of sampling variances."""
        return self._set(varianceCol=value)

    def setSeCol(self, value: str) -> SmoothingEstimator:
        """Names the column of sampling standard errors."""
        return self._set(seCol=value)

    def setReplicateCols(self, value: list[str]) -> SmoothingEstimator:
        """Names the columns of replicates of the response."""
        return self._set(replicateCols=value)

    def setReplicateScheme(self, value: str) -> SmoothingEstimator:
        """Says how the replicates were made. The default is ``jackknife``."""
        return self._set(replicateScheme=value)

    def setNeighboursCol(self, value: str) -> SmoothingEstimator:
        """Makes the effects spatial, with each area's neighbours in an array or a map."""
        return self._set(neighboursCol=value)

    def setTimeCol(self, value: str) -> SmoothingEstimator:
        """Takes each row as an area at a time, and fits Rao and Yu's model."""
        return self._set(timeCol=value)

    def setMethod(self, value: str) -> SmoothingEstimator:
        """Chooses how the model is fitted. The default is ``reml``."""
        return self._set(method=value)

    def setMse(self, value: str) -> SmoothingEstimator:
        """Chooses the estimator of the mean squared error."""
        return self._set(mse=value)

    def setOption(self, name: str, value: str | float | bool) -> SmoothingEstimator:
        """Sets an option of the command that names no file, as in ``model-variance``."""
        others = [option for option in self.getOptions() if not option.startswith(f"{name}=")]
        return self._set(options=[*others, f"{name}={single(value, name)}"])

    def _create_model(self, java_model: Any) -> SmoothingModel:
        return SmoothingModel(java_model)

    def _fit(self, dataset: DataFrame) -> SmoothingModel:
        with input_errors(find_calls(_session_of(dataset))):
            model = super()._fit(dataset)
        for message in model.warnings:
            warnings.warn(message, ResultWarning, stacklevel=3)
        return model
