const reference = document.getElementById("reference");
SwaggerUIBundle({
  domNode: reference,
  url: reference.dataset.schema,
  validatorUrl: null, // the default would send the schema's address to swagger.io
  docExpansion: "none",
  deepLinking: true,
  defaultModelsExpandDepth: 0,
});
