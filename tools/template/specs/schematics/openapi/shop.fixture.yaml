# Unlike the plain server in as many ways as one resource can be.
openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /v1/wares/:
    get:
      parameters:
        - { name: page, in: query, schema: { type: integer, default: 0 } }
        - { name: per_page, in: query, schema: { type: integer } }
      responses:
        '200':
          description: A page
          content:
            application/json:
              schema:
                properties:
                  total: { type: integer }
                  data: { type: array, items: { $ref: '#/components/schemas/Listed' } }
    post:
      requestBody: { $ref: '#/components/requestBodies/Ware' }
      responses: { '204': { description: Added } }
  /v1/wares/{slug}/:
    get:
      responses:
        '200':
          description: One ware
          content:
            application/json:
              schema: { properties: { data: { $ref: '#/components/schemas/Ware' } } }
    put:
      requestBody: { $ref: '#/components/requestBodies/Ware' }
      responses: { '204': { description: Saved } }
    delete:
      responses: { '204': { description: Gone } }
components:
  requestBodies:
    Ware:
      content:
        application/json:
          schema: { properties: { ware: { $ref: '#/components/schemas/Ware' } } }
  schemas:
    Listed:
      required: [slug, title]
      properties:
        slug: { type: string, pattern: '^[a-z-]+$' }
        title: { type: string, maxLength: 80 }
        size: { enum: [small, "x'l"] }
    Ware:
      allOf:
        - $ref: '#/components/schemas/Listed'
        - properties:
            in-stock: { type: boolean, default: true }
            due: { type: [string, 'null'], format: date }
            maker: { properties: { name: { type: string } } }
