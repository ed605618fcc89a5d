"""O curso como site estático, feito dos mesmos cadernos e das mesmas páginas."""
