// Without validatorUrl, Swagger UI would send the description's address to an outside service.
SwaggerUIBundle({ url: "/openapi.yaml", dom_id: "#api", validatorUrl: null, deepLinking: true });
